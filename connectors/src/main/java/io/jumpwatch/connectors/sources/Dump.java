package io.jumpwatch.connectors.sources;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import io.jumpwatch.connectors.decoding.Decoder;
import io.jumpwatch.connectors.decoding.JsonDecoder;
import io.jumpwatch.connectors.decoding.Undecodable;
import io.jumpwatch.connectors.mapping.FieldMapping;
import io.jumpwatch.connectors.mapping.Selection;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The messages of one text: a line each, after its key and a tab if it has one, or else JSON that
 * spans lines. Not thread-safe.
 *
 * <p>A bad line is one bad message, as it was on the topic. Bad JSON that spans lines ends the
 * text.
 */
final class Dump {
  private static final int LOOK_BYTES = 1 << 16;
  private static final Pattern SPANS_LINES =
      Pattern.compile("\\s*(\\{[^\\n]*[,\\[{]|[\\[{])\\s*?\\n");
  private static final Pattern ARRAY = Pattern.compile("\\s*\\[");

  private final InputStream in;
  private final Selection selection;
  private final JsonDecoder decoder;
  private final boolean unwrapsArrays;
  private final @Nullable JsonParser parser;
  private final byte[] block = new byte[LOOK_BYTES];
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private int at;
  private int end;

  /** Of the last message: its line or its number, and its key. */
  long position;

  @Nullable String key;

  Dump(InputStream text, FieldMapping mapping) throws IOException {
    selection = mapping.selection();
    decoder = new JsonDecoder(selection);
    unwrapsArrays = !mapping.readsArrays();
    in = new BufferedInputStream(text, LOOK_BYTES);
    in.mark(LOOK_BYTES);
    String start = new String(in.readNBytes(LOOK_BYTES), UTF_8);
    in.reset();
    boolean spans =
        SPANS_LINES.matcher(start).lookingAt() || unwrapsArrays && ARRAY.matcher(start).lookingAt();
    parser = spans ? JsonDecoder.parser(in) : null;
  }

  /** The next message, or null at the end. */
  @Nullable JsonNode next() throws IOException, Undecodable {
    if (parser != null) {
      return nextValue(parser);
    }
    while (readLine()) {
      position++;
      byte[] bytes = line.toByteArray();
      int first = 0;
      while (first < bytes.length && Character.isWhitespace(bytes[first])) {
        first++;
      }
      if (first < bytes.length) {
        return decoder.decode(takeKey(bytes, first));
      }
    }
    return null;
  }

  private byte[] takeKey(byte[] bytes, int first) {
    key = null;
    for (int i = first; i < bytes.length && bytes[i] != '{' && bytes[i] != '['; i++) {
      if (bytes[i] == '\t') {
        key = new String(bytes, 0, i, UTF_8);
        return Arrays.copyOfRange(bytes, i + 1, bytes.length);
      }
    }
    return bytes;
  }

  private @Nullable JsonNode nextValue(JsonParser json) throws IOException {
    JsonToken token = json.nextToken();
    while (unwrapsArrays && (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY)) {
      token = json.nextToken();
    }
    position = json.currentTokenLocation().getLineNr();
    return token == null ? null : selection.read(json);
  }

  private boolean readLine() throws IOException {
    line.reset();
    while (true) {
      if (at == end) {
        at = 0;
        end = Math.max(0, in.read(block));
        if (end == 0) {
          return line.size() > 0;
        }
      }
      int from = at;
      while (at < end && block[at] != '\n') {
        at++;
      }
      line.write(block, from, at - from);
      if (line.size() > Decoder.MAX_BYTES) {
        throw new IOException("the next line is longer than the 4 MiB that a message may be");
      }
      if (at < end) {
        at++;
        return true;
      }
    }
  }
}
