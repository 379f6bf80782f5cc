package io.jumpwatch.connectors.decoding;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import io.jumpwatch.connectors.mapping.Selection;
import java.io.IOException;
import java.io.InputStream;

/** JSON, with or without a registry's frame, which it does not need. Thread-safe. */
public final class JsonDecoder implements Decoder {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MAX_DEPTH)
                  .maxStringLength(MAX_BYTES)
                  .build())
          .build();

  private final Selection selection;

  /** Builds only what is selected. */
  public JsonDecoder(Selection selection) {
    this.selection = selection;
  }

  /** A parser of a stream of messages, under the same limits. */
  public static JsonParser parser(InputStream in) throws IOException {
    return JSON.createParser(in);
  }

  @Override
  public JsonNode decode(byte[] message) throws Undecodable {
    int from = Frame.starts(message) ? Frame.BYTES : 0;
    try (JsonParser in = JSON.createParser(message, from, message.length - from)) {
      if (in.nextToken() == null) {
        throw new Undecodable("the message is empty");
      }
      JsonNode tree = selection.read(in);
      if (in.nextToken() != null) {
        throw new Undecodable("more follows the JSON value: send one in each message");
      }
      return tree;
    } catch (IOException | NumberFormatException e) {
      throw new Undecodable(
          from > 0
              ? "it has a registry's frame and is not JSON: set format to avro or protobuf"
              : "not JSON: "
                  + (e instanceof JsonProcessingException json
                      ? json.getOriginalMessage()
                      : e.getMessage()));
    }
  }
}
