package io.jumpwatch.connectors;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.jumpwatch.config.InputException;
import io.jumpwatch.config.Settings;
import io.jumpwatch.config.SettingsTable;
import io.jumpwatch.connectors.fix.FixFeed;
import io.jumpwatch.connectors.live.LiveFeed;
import io.jumpwatch.connectors.venue.Venue;
import io.jumpwatch.connectors.venue.VenueFeed;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns requests such as {@code coinbase:BTC-USD,ETH-USD} into feeds that have not started. */
public final class FeedPlan {
  private static final String FIX = "fix";

  private FeedPlan() {}

  /**
   * One feed for each venue that is named.
   *
   * @param url replaces each venue's scheme, host and port
   * @throws InputException for a bad request, venue table or address, or a missing key
   */
  public static List<LiveFeed> of(List<String> requests, @Nullable String url, Settings settings) {
    URI origin = url == null ? null : origin(url);
    Map<String, SettingsTable> tables = new LinkedHashMap<>();
    Venue.presets().forEach(name -> tables.put(name, blank(name)));
    tables.put(FIX, blank(FIX));
    settings.tables("venues").forEach(table -> tables.put(table.name(), table));
    Map<String, List<String>> wanted = new LinkedHashMap<>();
    for (String request : requests) {
      String[] parts = request.split(":", 2);
      String name = tables.containsKey(parts[0]) ? parts[0] : parts[0].toLowerCase(Locale.ROOT);
      if (!tables.containsKey(name)) {
        throw new InputException(
            "unknown venue '%s': write VENUE:SYMBOLS with one of %s, or describe it under [venues]"
                .formatted(parts[0], String.join(", ", tables.keySet())));
      }
      List<String> symbols =
          Arrays.stream((parts.length < 2 ? "" : parts[1]).split(","))
              .map(String::strip)
              .filter(symbol -> !symbol.isEmpty())
              .toList();
      if (symbols.isEmpty()) {
        throw new InputException("name the symbols to take, as in " + name + ":SYMBOL,SYMBOL");
      }
      wanted.computeIfAbsent(name, key -> new ArrayList<>()).addAll(symbols);
    }
    Map<String, String> owners = new HashMap<>();
    List<LiveFeed> feeds = new ArrayList<>();
    wanted.forEach(
        (name, symbols) -> {
          SettingsTable table = Objects.requireNonNull(tables.get(name));
          if (table.text("protocol").orElse(name).equals(FIX)) {
            symbols.forEach(symbol -> claim(owners, symbol, name));
            feeds.add(new FixFeed(table, symbols, origin));
            return;
          }
          Venue venue = Venue.of(table);
          symbols.forEach(symbol -> claim(owners, venue.eventName(symbol), name));
          feeds.add(new VenueFeed(venue, symbols, origin));
        });
    return feeds;
  }

  /** Two venues' prices under one name would read as a series that leaps between them. */
  private static void claim(Map<String, String> owners, String symbol, String venue) {
    String other = owners.put(symbol, venue);
    if (other != null && !other.equals(venue)) {
      throw new InputException(
          "%s would come from both %s and %s: give one a prefix, as in [venues.%s] prefix = \"%s:\""
              .formatted(symbol, other, venue, venue, venue));
    }
  }

  private static SettingsTable blank(String name) {
    return new SettingsTable(name, "venues." + name, JsonNodeFactory.instance.objectNode());
  }

  private static URI origin(String url) {
    try {
      return new URI(url).parseServerAuthority();
    } catch (URISyntaxException e) {
      // Its message would quote the address, which may hold a key.
      throw new InputException(
          "--feed-url: write a scheme, host and port, as in ws://127.0.0.1:9000");
    }
  }
}
