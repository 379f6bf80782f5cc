package io.jumpwatch.batch.bookrisk;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.jumpwatch.batch.json.JsonFaults;
import io.jumpwatch.config.InputException;
import io.jumpwatch.output.OutputFile;
import io.jumpwatch.portfolio.SavedModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;

/**
 * A {@link SavedModel} as JSON. Version 2 adds the base currency. A model without one is written in
 * version 1, which every release reads.
 */
public final class RiskModelFile {
  private static final int VERSION = 2;
  private static final String BASE = "baseCurrency";
  private static final String KIND = "portfolio-risk";
  private static final long MAX_BYTES = 128 << 20;
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
          .addModule(
              new SimpleModule()
                  .addSerializer(LocalDate.class, ToStringSerializer.instance)
                  .addDeserializer(LocalDate.class, new DateReader()))
          .build();

  private static final class DateReader extends JsonDeserializer<LocalDate> {
    @Override
    public LocalDate deserialize(JsonParser in, DeserializationContext context) throws IOException {
      return LocalDate.parse(in.getText());
    }
  }

  private RiskModelFile() {}

  /** Writes a model and puts the file in its place. */
  public static void write(SavedModel model, OutputFile file) throws IOException {
    ObjectNode json = JSON.createObjectNode().put("schemaVersion", VERSION).put("kind", KIND);
    json.setAll(JSON.<ObjectNode>valueToTree(model));
    if (model.baseCurrency().isEmpty()) {
      json.put("schemaVersion", 1).remove(BASE);
    }
    file.stream().write(JSON.writeValueAsBytes(json));
    file.stream().write('\n');
    file.commit();
  }

  /** Reads what {@link #write} wrote. */
  public static SavedModel read(Path file) {
    String advice = ": give the file that 'risk -o' wrote";
    try {
      if (Files.size(file) > MAX_BYTES) {
        throw new InputException(file + " is over 128 MB, so it is no risk model" + advice);
      }
      JsonNode json = JSON.readTree(Files.readAllBytes(file));
      if (!json.path("kind").asText().equals(KIND)) {
        throw new InputException(file + " is no risk model" + advice);
      }
      int version = json.path("schemaVersion").asInt();
      if (version == 1) {
        ((ObjectNode) json).put(BASE, "");
      } else if (version != VERSION) {
        throw new InputException(
            file + " has version " + json.get("schemaVersion") + ": use a newer release");
      }
      return JSON.treeToValue(
          ((ObjectNode) json).without(List.of("schemaVersion", "kind")), SavedModel.class);
    } catch (JacksonException e) {
      String cause = JsonFaults.describe(e);
      throw new InputException(file + " is no whole risk model (" + cause + ")" + advice, e);
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
  }
}
