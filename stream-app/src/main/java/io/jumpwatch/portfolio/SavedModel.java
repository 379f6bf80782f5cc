package io.jumpwatch.portfolio;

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
import io.jumpwatch.config.InputException;
import io.jumpwatch.events.Admission;
import io.jumpwatch.models.portfolio.AssetModel;
import io.jumpwatch.models.portfolio.RiskModel;
import io.jumpwatch.output.OutputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A risk model with what is needed to repeat its figures, as JSON in version 1.
 *
 * @param market the symbol under which the market's ticks come
 * @param warnings those of the fit
 */
public record SavedModel(
    String market, RiskSettings settings, List<String> warnings, RiskModel model) {
  /** The most returns in a fit: twenty years. */
  public static final int MAX_WINDOW = 5_040;

  private static final int VERSION = 1;
  private static final String KIND = "portfolio-risk";
  private static final long MAX_BYTES = 128 << 20;
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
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

  public SavedModel {
    if (!Admission.isValidSymbol(market)) {
      throw new InputException("--market-symbol: " + Admission.SYMBOL_RULE);
    }
    warnings = List.copyOf(warnings);
  }

  /** The same, with another market symbol if one is given, and these settings. */
  public SavedModel with(@Nullable String newMarket, RiskSettings newSettings) {
    return new SavedModel(newMarket == null ? market : newMarket, newSettings, warnings, model);
  }

  /**
   * The model of each position, in order.
   *
   * @throws InputException naming those that it lacks
   */
  public List<AssetModel> assetsOf(Portfolio book) {
    Map<String, AssetModel> known = new HashMap<>();
    model.assets().forEach(asset -> known.put(asset.symbol(), asset));
    List<String> absent =
        book.symbols().stream().filter(symbol -> !known.containsKey(symbol)).toList();
    if (!absent.isEmpty()) {
      throw new InputException(
          "the risk model has no prices for "
              + PriceFiles.listed(absent)
              + ": spell each as it was fitted, or run 'risk -o' on this portfolio");
    }
    return book.symbols().stream().map(known::get).toList();
  }

  /** Writes it and puts the file in its place. */
  public void write(OutputFile file) throws IOException {
    ObjectNode json = JSON.createObjectNode().put("schemaVersion", VERSION).put("kind", KIND);
    json.setAll(JSON.<ObjectNode>valueToTree(this));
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
      if (json.path("schemaVersion").asInt() != VERSION) {
        throw new InputException(
            file + " has version " + json.get("schemaVersion") + ": use a newer release");
      }
      return JSON.treeToValue(json, SavedModel.class);
    } catch (JacksonException e) {
      String cause = e.getCause() == null ? e.getOriginalMessage() : e.getCause().getMessage();
      throw new InputException(file + " is no whole risk model (" + cause + ")" + advice, e);
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
  }
}
