package io.jumpwatch.connectors.venue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import io.jumpwatch.config.SettingsTable;
import io.jumpwatch.connectors.mapping.FieldMapping;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** How to talk to one exchange: a preset, a user's table, or a table over a preset. Immutable. */
public final class Venue {
  /** The keys of its own that a venue's table may have, beside those of its parts. */
  private static final List<String> OWN_KEYS =
      List.of("protocol", "preset", "prefix", "upper-case", "symbols-per-connection");

  /** The most symbols of one feed: well above any one exchange's liquid pairs. */
  public static final int MAX_SYMBOLS = 5_000;

  private static final int DEFAULT_SYMBOLS_PER_CONNECTION = 1_000;
  private static final List<String> KEYS = allKeys();
  private static final JsonNode PRESETS = readPresets();

  final String name;
  final Handshake handshake;
  final Dialect dialect;
  final String prefix;
  final int symbolsPerConnection;
  private final boolean upperCase;

  private Venue(SettingsTable table) {
    name = table.name();
    handshake = new Handshake(table);
    dialect = new Dialect(table);
    prefix = table.text("prefix").orElse("");
    upperCase = table.raw("upper-case").asBoolean();
    double most = table.number("symbols-per-connection").orElse(DEFAULT_SYMBOLS_PER_CONNECTION);
    if (most < 1 || most != Math.rint(most)) {
      throw table.fault("symbols-per-connection is a whole number, 1 or more");
    }
    symbolsPerConnection = (int) Math.min(most, MAX_SYMBOLS);
  }

  /** The names of the built-in venues. */
  public static List<String> presets() {
    return PRESETS.properties().stream().map(Map.Entry::getKey).toList();
  }

  /** A built-in venue. Throws {@link InputException} if its key is not in the environment. */
  public static Venue preset(String name) {
    return of(new SettingsTable(name, name, JsonNodeFactory.instance.objectNode()));
  }

  /** A {@code [venues.NAME]} table, over the preset that it names or whose name it has. */
  public static Venue of(SettingsTable table) {
    table.allowOnly(KEYS);
    if (!table.text("protocol").orElse("websocket").equals("websocket")) {
      throw table.fault("protocol is websocket or fix");
    }
    Optional<String> preset = table.text("preset");
    if (preset.isPresent() && !PRESETS.has(preset.get())) {
      throw table.fault("preset is one of " + String.join(", ", presets()));
    }
    ObjectNode values = presetValues(preset.orElse(table.name()));
    for (String key : KEYS) {
      if (!table.raw(key).isMissingNode()) {
        values.set(key, table.raw(key));
      }
    }
    return new Venue(new SettingsTable(table.name(), "venues." + table.name(), values));
  }

  /** What events will call a symbol that the user typed. */
  public String eventName(String symbol) {
    return prefix + spell(symbol);
  }

  /** Mixed case is left alone, since some symbols have it, such as Kraken's AAPLx/USD. */
  String spell(String symbol) {
    boolean lower = symbol.equals(symbol.toLowerCase(Locale.ROOT));
    return upperCase && lower ? symbol.toUpperCase(Locale.ROOT) : symbol;
  }

  private static ObjectNode presetValues(String name) {
    if (!(PRESETS.get(name) instanceof ObjectNode own)) {
      return JsonNodeFactory.instance.objectNode();
    }
    ObjectNode values = presetValues(own.path("preset").asText());
    values.setAll(own);
    return values;
  }

  private static List<String> allKeys() {
    return List.of(OWN_KEYS, Handshake.KEYS, Dialect.KEYS, FieldMapping.KEYS).stream()
        .flatMap(List::stream)
        .toList();
  }

  private static JsonNode readPresets() {
    try (InputStream in = Venue.class.getResourceAsStream("venues.toml")) {
      return new TomlMapper().readTree(in).path("venues");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
