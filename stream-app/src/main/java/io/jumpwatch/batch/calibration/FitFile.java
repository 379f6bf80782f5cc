package io.jumpwatch.batch.calibration;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.jumpwatch.batch.json.JsonFaults;
import io.jumpwatch.config.InputException;
import io.jumpwatch.models.fit.Fit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A fit as JSON, in version 1.
 *
 * @param returnUnit the log return that 1 stands for in the fit: 0.01 if its input was in percent
 */
public record FitFile(Fit fit, double returnUnit) {
  private static final int VERSION = 1;
  private static final long MAX_BYTES = 64 << 20;
  private static final ObjectMapper JSON = new ObjectMapper();

  /** The same, with these warnings about its data before its own. */
  public FitFile warnedOf(List<String> doubts) {
    ObjectNode json = JSON.valueToTree(fit);
    for (int i = 0; i < doubts.size(); i++) {
      json.withArrayProperty("warnings").insert(i, doubts.get(i));
    }
    return doubts.isEmpty() ? this : new FitFile(JSON.convertValue(json, Fit.class), returnUnit);
  }

  /** Everything, which is what {@link #read} takes. */
  public ObjectNode toJson() {
    ObjectNode json = JSON.createObjectNode().put("schemaVersion", VERSION);
    json.setAll(JSON.<ObjectNode>valueToTree(fit));
    return json.put("returnUnit", returnUnit);
  }

  /** What a person wants to see, with a row for each parameter. */
  public ObjectNode toView() {
    ObjectNode view =
        toJson().retain("model", "method", "observations", "logLikelihood", "converged", "details");
    JsonNode details = view.remove("details");
    ArrayNode rows = view.putArray("parameters");
    fit.parameters()
        .forEach(
            (name, value) -> {
              Fit.Interval interval =
                  fit.intervals().getOrDefault(name, new Fit.Interval(null, null));
              rows.addObject()
                  .put("name", name)
                  .put("estimate", value)
                  .put("standardError", fit.standardErrors().get(name))
                  .put("low95", interval.low())
                  .put("high95", interval.high());
            });
    return view.set("details", details);
  }

  /** Reads a fit. Only {@code model} and {@code parameters} must be there, so one can be typed. */
  public static FitFile read(Path file) {
    try {
      if (Files.size(file) > MAX_BYTES) {
        throw new InputException(
            file + " is over 64 MB, so it is no fit: give the JSON that 'fit' wrote");
      }
      if (!(JSON.readTree(Files.readAllBytes(file)) instanceof ObjectNode json)
          || !json.path("model").isTextual()
          || !json.path("parameters").isObject()) {
        throw new InputException(
            file + " has no model and parameters: give the JSON that 'fit' wrote");
      }
      if (json.path("schemaVersion").asInt(VERSION) != VERSION) {
        throw new InputException(
            file + " has version " + json.get("schemaVersion") + ": use a newer release");
      }
      List.of("standardErrors", "intervals", "details", "state")
          .forEach(name -> json.putIfAbsent(name, json.objectNode()));
      List.of("warnings", "draws").forEach(name -> json.putIfAbsent(name, json.arrayNode()));
      json.putIfAbsent("periodsPerYear", json.numberNode(252));
      json.putIfAbsent("converged", json.booleanNode(true));
      json.putIfAbsent("method", json.textNode("given"));
      double unit = json.path("returnUnit").asDouble(1);
      json.remove(List.of("schemaVersion", "returnUnit"));
      Fit fit =
          JSON.readerFor(Fit.class)
              .withFeatures(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
              .readValue((JsonNode) json.put("observations", json.path("observations").asInt()));
      if (!(fit.periodsPerYear() > 0 && unit > 0)) {
        throw new InputException(file + ": periodsPerYear and returnUnit must be positive");
      }
      return new FitFile(fit, unit);
    } catch (JacksonException e) {
      throw new InputException(
          file + " is not a fit (" + JsonFaults.describe(e) + "): give the JSON that 'fit' wrote",
          e);
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
  }
}
