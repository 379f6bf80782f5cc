package io.jumpwatch.testing;

import static org.assertj.core.api.Assertions.assertThat;

/** Keeps slow tests out of {@code mvn test}. */
public final class Tier {
  private Tier() {}

  /** Fails a test that needs this, and lacks the tag that leaves it to {@code mvn verify}. */
  public static void requireIntegration(String need) {
    assertThat(System.getProperty("jumpwatch.tier"))
        .as("a test that starts %s needs @Tag(\"integration\")", need)
        .isNotEqualTo("unit");
  }
}
