package io.jumpwatch.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;

class VariablesTest {
  @Test
  void aValueIsEscapedOnlyBetweenTheQuotesOfAJaasLine() {
    Map<String, String> settings =
        Map.of(
            "ssl.key.password", "\"${env:P}",
            "sasl.jaas.config", "u=\"\\\"\" p=\"x${env:P}\";",
            "producer.sasl.jaas.config", "${env:P}");
    assertThat(Variables.fill(settings, Map.of("P", "$1\"\\")))
        .containsEntry("ssl.key.password", "\"$1\"\\")
        .containsEntry("sasl.jaas.config", "u=\"\\\"\" p=\"x$1\\\"\\\\\";")
        .containsEntry("producer.sasl.jaas.config", "$1\"\\");
  }

  @Test
  void anUnsetVariableIsNamed() {
    assertThatThrownBy(() -> Variables.fill(Map.of("ssl.key.password", "${env:P}"), Map.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("ssl.key.password needs the environment variable P");
  }
}
