package io.jumpwatch.schemas.position;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PositionJsonTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'time':'1970-01-01T01:00:01+01:00','symbol':'A','quantity':-1500}",
        "{'trade':{'quantity':7},'portfolio':'desk','time':1,'symbol':'A','quantity':'-1.5e3'}",
        "{'time':1,'symbol':'A','quantity':1500,'side':'short','multiplier':null,'strike':0}",
        "{'time':1,'symbol':'A','quantity':-1500,'Long_Short':'SELL SHORT'}"
      })
  void aPositionIsRead(String json) throws PositionFault {
    assertThat(decode(json).position()).isEqualTo(new PositionUpdate(1_000_000_000, "A", -1_500));
  }

  @Test
  void termsAndASplitAreRead() throws PositionFault {
    assertThat(decode("{'time':0,'symbol':'A','quantity':2,'multiplier':50,'ccy':'GBp'}"))
        .isEqualTo(new PositionRecord(0, "A", new PositionUpdate(0, "A", 2, 50, "GBX"), null));
    assertThat(decode("{'time':0,'symbol':'A','splitRatio':'3:2'}"))
        .isEqualTo(new PositionRecord(0, "A", null, new DeclaredSplit(0, "A", 1.5)));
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
      undecodable  | {'time':1,'symbol':'A','quantity':-1,'side':'long'}
      undecodable  | {'time':1,'symbol':'A','quantity':1,'side':2}
      undecodable  | {'time':1,'symbol':'A','quantity':1,'side':true}
      undecodable  | {'time':1,'symbol':'A','quantity':1,'side':'long','direction':'short'}
      undecodable  | {'time':1,'symbol':'A','quantity':1,'currency':'$'}
      out_of_range | {'time':1,'symbol':'A','quantity':1,'multiplier':0}
      out_of_range | {'time':1,'symbol':'A','splitRatio':'2:0'}
      out_of_range | {'time':1,'symbol':'A','splitRatio':-2}
      not_linear   | {'time':1,'symbol':'A','quantity':1,'strike':90}
      key_mismatch | {'portfolio':'other','time':1,'symbol':'A','quantity':1}
      """)
  void aFaultHasItsReason(String reason, String json) {
    assertThatThrownBy(() -> decode(json)).hasFieldOrPropertyWithValue("reason", reason);
  }

  private static PositionRecord decode(String json) throws PositionFault {
    return PositionJson.decode(
        "desk", json == null ? null : json.replace('\'', '"').getBytes(UTF_8));
  }
}
