package io.jumpwatch.schemas.position;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PositionJsonTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'time':'1970-01-01T01:00:01+01:00','symbol':'A','quantity':-1500}",
        "{'trade':{'quantity':7},'portfolio':'desk','time':1,'symbol':'A','quantity':'-1.5e3'}"
      })
  void aPositionIsRead(String json) throws PositionFault {
    assertThat(decode(json)).isEqualTo(new PositionUpdate(1_000_000_000, "A", -1_500));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      tombstone    |
      undecodable  | []
      undecodable  | {'time':1,'symbol':'A','quantity':null}
      undecodable  | {'time':1,'symbol':'A','quantity':'1,500'}
      undecodable  | {'time':1,'symbol':'A','quantity':'NaN'}
      undecodable  | {'time':1,'symbol':'A','quantity':1,'quantity':2}
      undecodable  | {'time':1,'symbol':'A','quantity':1} {}
      undecodable  | {'time':'2024-01-05T13:30:00','symbol':'A','quantity':1}
      out_of_range | {'time':1,'symbol':'A','quantity':1e999}
      key_mismatch | {'portfolio':'other','time':1,'symbol':'A','quantity':1}
      """)
  void aFaultHasItsReason(String reason, String json) {
    assertThatThrownBy(() -> decode(json)).hasFieldOrPropertyWithValue("reason", reason);
  }

  private static PositionUpdate decode(String json) throws PositionFault {
    return PositionJson.decode(
        "desk", json == null ? null : json.replace('\'', '"').getBytes(UTF_8));
  }
}
