package io.jumpwatch.connectors.decoding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.DoubleValue;
import com.google.protobuf.DurationProto;
import com.google.protobuf.Timestamp;
import io.jumpwatch.config.Settings;
import io.jumpwatch.connectors.sources.Source;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.EncoderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Messages come from Avro's own writer, and from Protobuf's own generated classes and output
 * stream.
 */
class DecodersTest {
  private static final String AVRO =
      """
  {"type":"record","name":"T","fields":[{"name":"s","type":["null","string"]},
  {"name":"t","type":{"type":"long","logicalType":"timestamp-micros"}},
  {"name":"p","type":{"type":"bytes","logicalType":"decimal","precision":9,"scale":2}},
  {"name":"q","type":"float"},{"name":"k","type":{"type":"enum","name":"K","symbols":["A","B"]}},
  {"name":"m","type":{"type":"map","values":{"type":"array","items":"int"}}}]}""";
  private static final String PROTO =
      """
  syntax = "proto3"; package md;
  import "google/protobuf/timestamp.proto"; import "google/protobuf/wrappers.proto";
  import "md/kind.proto"; import "validate/absent.proto";
  message Other { string x = 1; }
  message Outer { map<string, int32> m = 1;
    message Print { string ric_code = 1 [(validate.rules).string.min_len = 1];
      google.protobuf.Timestamp at = 2; google.protobuf.DoubleValue px = 3; Kind kind = 4;
      optional double bid = 5; uint32 size = 6; map<string, string> tags = 7; oneof o { float f = 8; } } }
  """;
  @TempDir Path folder;

  private Decoder avro(String schema) throws Exception {
    return SchemaFiles.avro(Files.writeString(folder.resolve("t.avsc"), schema));
  }

  private static byte[] avroMessage(String prefix) throws Exception {
    Schema schema = new Schema.Parser().parse(AVRO);
    GenericData.Record record = new GenericData.Record(schema);
    List<Object> values =
        List.of(
            "SPY",
            1_704_461_400_123_456L,
            ByteBuffer.wrap(BigInteger.valueOf(46_710).toByteArray()),
            0.1f,
            new GenericData.EnumSymbol(schema.getField("k").schema(), "B"),
            Map.of("a", List.of(1, 2)));
    for (int i = 0; i < values.size(); i++) {
      record.put(i, values.get(i));
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(HexFormat.of().parseHex(prefix));
    new GenericDatumWriter<>(schema)
        .write(record, EncoderFactory.get().directBinaryEncoder(out, null));
    return out.toByteArray();
  }

  private Path proto() throws Exception {
    Path md = Files.createDirectories(folder.resolve("md"));
    Files.writeString(
        md.resolve("kind.proto"),
        "syntax = \"proto3\"; package md; enum Kind { TRADE = 0; QUOTE = 1; }");
    return Files.writeString(md.resolve("print.proto"), PROTO);
  }

  private static byte[] protoMessage(String prefix) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(HexFormat.of().parseHex(prefix));
    CodedOutputStream out = CodedOutputStream.newInstance(bytes);
    out.writeString(1, "SPY");
    out.writeMessage(2, Timestamp.newBuilder().setSeconds(1_704_461_400).setNanos(5).build());
    out.writeMessage(3, DoubleValue.of(467.1));
    out.writeByteArray(7, new byte[] {10, 1, 'a', 18, 1, 'b'});
    out.flush();
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0000000007", "c3010102030405060708"})
  void avroBareFramedOrSingleObject(String prefix) throws Exception {
    assertThat(avro(AVRO).decode(avroMessage(prefix)).toString())
        .isEqualTo(
            """
    {"s":"SPY","t":1704461400123456000,"p":467.10,"q":0.1,"k":"B","m":{"a":[1,2]}}""");
  }

  @ParameterizedTest
  @CsvSource({"'', Print", "'', md.Outer.Print", "0000000007040200,"})
  void protobufByNameOrByIndexes(String prefix, String message) throws Exception {
    assertThat(SchemaFiles.protobuf(proto(), message).decode(protoMessage(prefix)).toString())
        .isEqualTo(
            """
    {"ric_code":"SPY","ricCode":"SPY","at":1704461400000000005,"px":467.1,"kind":"TRADE","size":0,"tags":{"a":"b"}}""");
  }

  @Test
  void aDescriptorSet() throws Exception {
    Path set =
        Files.write(
            folder.resolve("s.desc"),
            FileDescriptorSet.newBuilder()
                .addFile(
                    DurationProto.getDescriptor().toProto().toBuilder()
                        .setName("d.proto")
                        .setPackage("d"))
                .build()
                .toByteArray());
    assertThat(SchemaFiles.protobuf(set, null).decode(new byte[] {8, 3}).toString())
        .isEqualTo("{\"seconds\":3,\"nanos\":0}");
    assertThatThrownBy(() -> SchemaFiles.protobuf(set, "Tick"))
        .hasMessageContaining("one of [d.Duration]");
  }

  @Test
  void smallMessagesThatClaimMuchAreRefused() throws Exception {
    byte[] huge = HexFormat.of().parseHex("80808080" + "02" + "00");
    assertThatThrownBy(() -> avro("\"string\"").decode(huge)).isInstanceOf(Undecodable.class);
    assertThatThrownBy(() -> avro("{\"type\":\"array\",\"items\":\"null\"}").decode(huge))
        .isInstanceOf(Undecodable.class);
    assertThatThrownBy(
            () ->
                avro("{\"type\":\"record\",\"name\":\"R\",\"fields\":[{\"name\":\"r\",\"type\":\"R\"}]}")
                    .decode(huge))
        .hasMessageContaining("nests deeper than 64");
    assertThatThrownBy(() -> json().decode("[".repeat(100).getBytes(UTF_8)))
        .hasMessageContaining("nesting depth");
  }

  private static Decoder json() {
    return new Source(
            Settings.parse("f", "[sources.a]\ntime='/t'\nprice='/p'", Map.of())
                .tables("sources")
                .get(0))
        .decoder(Path.of(""));
  }

  @Test
  void aDamagedMessageIsDecodedOrRefusedAndNothingElse() throws Exception {
    Random random = new Random(1);
    Map<Decoder, byte[]> samples =
        Map.of(
            avro(AVRO),
            avroMessage(""),
            SchemaFiles.protobuf(proto(), null),
            protoMessage("0000000007040200"),
            json(),
            "{\"t\":1704461400.5,\"p\":[1e3,\"é\"]}".getBytes(UTF_8));
    for (var sample : samples.entrySet()) {
      int refused = 0;
      for (int i = 0; i < 2_000; i++) {
        byte[] damaged =
            Arrays.copyOf(
                sample.getValue(), sample.getValue().length - (i % 4 == 0 ? random.nextInt(8) : 0));
        damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
        try {
          sample.getKey().decode(damaged);
        } catch (Undecodable e) {
          refused++;
        }
      }
      assertThat(refused).isBetween(200, 1_999);
    }
  }
}
