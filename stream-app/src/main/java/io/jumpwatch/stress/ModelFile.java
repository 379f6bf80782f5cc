package io.jumpwatch.stress;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.jumpwatch.batch.json.JsonFaults;
import io.jumpwatch.config.InputException;
import io.jumpwatch.kernels.stress.Shock;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads and writes a fitted shock model as versioned JSON. */
public final class ModelFile {
  private static final int VERSION = 1;
  private static final String MODEL = "stress";
  private static final String BUNDLED = "us-model.json";
  private static final int MAX_BYTES = 1 << 20;

  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(
              DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES,
              DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS,
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
          .defaultSetterInfo(JsonSetter.Value.forValueNulls(Nulls.FAIL, Nulls.FAIL))
          .addModule(
              new SimpleModule()
                  .addSerializer(LocalDate.class, ToStringSerializer.instance)
                  .addDeserializer(LocalDate.class, new Dates()))
          .build();

  private ModelFile() {}

  /**
   * The model in a file or, given none, the bundled one of the S&amp;P 500.
   *
   * @throws InputException if the file is not a whole and valid model
   */
  public static FittedModel load(@Nullable Path file) {
    try (InputStream in =
        file == null
            ? Objects.requireNonNull(ModelFile.class.getResourceAsStream(BUNDLED), BUNDLED)
            : Files.newInputStream(file)) {
      return read(in.readNBytes(MAX_BYTES + 1), file == null ? BUNDLED : file.toString());
    } catch (IOException e) {
      throw file == null ? new UncheckedIOException(e) : InputException.cannot("read", file, e);
    }
  }

  /** The file's content. */
  public static ObjectNode json(FittedModel model) {
    ObjectNode json = JSON.createObjectNode().put("schemaVersion", VERSION).put("model", MODEL);
    return json.setAll(JSON.<ObjectNode>valueToTree(model));
  }

  /** What a person wants of the file: each estimate beside its error, and no internals. */
  public static ObjectNode view(FittedModel model) {
    ObjectNode view = json(model);
    view.retain(
        "model", "method", "observations", "logLikelihood", "converged", "sample", "chosen");
    ArrayNode rows = view.putArray("parameters");
    model
        .parameters()
        .forEach(
            (name, value) ->
                rows.addObject()
                    .put("name", name)
                    .put("estimate", value)
                    .put("standardError", model.standardErrors().get(name))
                    .put("pValue", model.pValues().get(name)));
    return view;
  }

  /** Writes the file, indented. */
  public static void write(FittedModel model, OutputStream out) throws IOException {
    out.write((json(model).toPrettyString() + "\n").getBytes(StandardCharsets.UTF_8));
  }

  private static FittedModel read(byte[] bytes, String label) throws IOException {
    if (bytes.length > MAX_BYTES) {
      throw refusal(label, "it is larger than 1 MB");
    }
    try {
      JsonNode json = JSON.readTree(bytes);
      if (!(json instanceof ObjectNode fields) || !json.path("model").asText().equals(MODEL)) {
        throw refusal(label, "it lacks \"model\": \"stress\"");
      }
      JsonNode version = json.path("schemaVersion");
      if (!version.isInt() || version.intValue() != VERSION) {
        throw refusal(label, "this release reads only schemaVersion " + VERSION);
      }
      FittedModel model =
          JSON.treeToValue(fields.without(List.of("schemaVersion", "model")), FittedModel.class);
      if (model.evaluation().up().direction() != Shock.UP
          || model.evaluation().down().direction() != Shock.DOWN) {
        throw refusal(label, "evaluation.up and evaluation.down must each have its own direction");
      }
      return model;
    } catch (JacksonException e) {
      throw refusal(label, JsonFaults.describe(e));
    }
  }

  private static InputException refusal(String label, String cause) {
    return new InputException(
        "%s is not a usable stress model: %s; write one with 'jumpwatch stress fit -o FILE'"
            .formatted(label, cause));
  }

  private static final class Dates extends JsonDeserializer<LocalDate> {
    @Override
    public LocalDate deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      try {
        return LocalDate.parse(parser.getText());
      } catch (DateTimeParseException e) {
        throw context.weirdStringException(parser.getText(), LocalDate.class, "not a date");
      }
    }
  }
}
