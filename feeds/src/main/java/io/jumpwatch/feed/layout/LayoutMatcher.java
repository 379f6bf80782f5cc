package io.jumpwatch.feed.layout;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.known.Catalog;
import io.jumpwatch.feed.layout.known.NamedLayout;
import io.jumpwatch.feed.layout.known.NamedLayout.Test;
import io.jumpwatch.feed.unpacking.FileNames;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;

/** Finds the row of the {@link Catalog} that fits a file. Not thread-safe. */
final class LayoutMatcher {
  private final Sample sample;
  private final List<String> names;
  private final List<String> keys;
  private final Map<String, Boolean> verdicts = new HashMap<>();

  LayoutMatcher(Sample sample) {
    this.sample = sample;
    names = sample.table.names();
    keys = names.stream().map(LayoutMatcher::key).toList();
  }

  /** How the catalog spells a header. A single letter keeps its case: streams use T and t. */
  static String key(String written) {
    String key = ColumnNames.key(written);
    return key.length() > 1 ? key : written;
  }

  /** The layout that the user chose, or else the one that fits, or else none. */
  NamedLayout choose() {
    NamedLayout chosen = sample.options.layout();
    if (chosen != null) {
      return chosen;
    }
    List<NamedLayout> found = Catalog.layouts().stream().filter(this::fits).toList();
    NamedLayout only = found.size() == 1 ? found.get(0) : NamedLayout.NONE;
    if (sample.flag.isPositional()) {
      return only.underNamedColumns();
    }
    if (found.size() > 1) {
      throw new InputException(
          "%s fits both %s and %s: choose one with --layout"
              .formatted(sample.label, found.get(0).name(), found.get(1).name()));
    }
    if (only.refusal() != null) {
      throw new InputException(sample.label + " " + only.refusal());
    }
    return only;
  }

  /** In plain loops, since every row is tried on every file before the code is compiled. */
  private boolean fits(NamedLayout row) {
    Boolean fits = verdicts.get(row.name());
    if (fits == null) {
      fits = false;
      for (List<Test> tests : row.when()) {
        fits = fits || allHold(tests);
      }
      verdicts.put(row.name(), fits);
    }
    return fits;
  }

  private boolean allHold(List<Test> tests) {
    for (Test test : tests) {
      if (holds(test.name(), test.arguments()) == test.negated()) {
        return false;
      }
    }
    return true;
  }

  /** Patterns are regular expressions for a whole cell, or a whole file name in lower case. */
  private boolean holds(String test, List<String> args) {
    return switch (test) {
      case "no-header" -> names.isEmpty();
      case "has" -> args.stream().allMatch(name -> keys.contains(name) || names.contains(name));
      case "named" -> keys.indexOf(args.get(1)) == column(args, 0);
      case "known-names" -> names.stream().skip(1).anyMatch(ColumnNames::isKnown);
      case "file" -> sample.part.name().toLowerCase(Locale.ROOT).matches(args.get(0));
      case "dated" -> FileNames.day(sample.part.name()) != null;
      case "width" -> Integer.toString(sample.table.width()).matches(args.get(0));
      case "any" -> sample.share(column(args, 0), args.get(1)) > 0;
      case "most" -> sample.most(column(args, 0), args.get(1));
      case "all" -> sample.share(column(args, 0), args.get(1)) == 1;
      case "stamps" -> sample.isStamp(column(args, 0));
      case "clock-times" -> Clocks.areSpelt(sample.table.values(column(args, 0)));
      case "under" -> wholes(column(args, 0)).anyMatch(n -> n < Long.parseLong(args.get(1)));
      case "over" -> wholes(column(args, 0)).anyMatch(n -> n > Long.parseLong(args.get(1)));
      case "whole" -> sample.isWhole(column(args, 0));
      case "quotes" -> sample.areQuotes(column(args, 0), column(args, 1));
      case "alike" -> sample.areAlike(column(args, 0), column(args, 1));
      case "below" -> sample.isBelow(column(args, 0), column(args, 1));
      default -> fits(Catalog.row(test));
    };
  }

  /** A column is given by its header, by its place from 1, or as -1 for the last. */
  private int column(List<String> args, int at) {
    String column = args.get(at);
    if (Character.isLetter(column.charAt(0))) {
      return keys.indexOf(column);
    }
    int place = Integer.parseInt(column);
    return place < 0 ? sample.table.width() + place : place - 1;
  }

  private LongStream wholes(int column) {
    return Clocks.wholes(sample.table.values(column)).stream().mapToLong(Long::parseLong);
  }
}
