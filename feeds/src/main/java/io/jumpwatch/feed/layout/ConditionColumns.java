package io.jumpwatch.feed.layout;

import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.schemas.tick.Sale;
import io.jumpwatch.schemas.tick.SaleConditions;
import java.util.Arrays;
import java.util.List;

/** Finds the columns that qualify a print, and passes over those that only share their names. */
final class ConditionColumns {
  private static final List<String> TAQ = List.of("trscond", "salecondition", "saleconditions");
  private static final List<String> VAGUE = List.of("conditions", "condition", "cond");
  private static final List<String> LETTER_C = List.of("ccodes", "c");
  private static final List<String> TAPE = List.of("tape", "z");
  private static final List<String> CORRECTION =
      List.of("trcorr", "tradecorrectionindicator", "correction");
  private static final List<String> VAGUE_CORRECTION = List.of("corr", "e", "u", "update");
  private static final List<String> OF_A_US_TAPE =
      List.of("siptimestamp", "trfid", "corr", "trcorr");

  /**
   * A few in a hundred real prints are ineligible; a column of buys and sells would make it half.
   */
  private static final double MOST_INELIGIBLE = 0.2;

  /** Fewer than this many show nothing, however short the file. */
  private static final int FEW = 3;

  private final Table table;
  private final ColumnNames names;
  private final Role[] roles;
  private final List<String> notes;

  ConditionColumns(Table table, ColumnNames names, Role[] roles, List<String> notes) {
    this.table = table;
    this.names = names;
    this.roles = roles;
    this.notes = notes;
  }

  /** Gives those columns their roles. Quotes and bars have no sale conditions. */
  void assign(boolean trades) {
    give(free(List.of("instrumentid")), Role.CONTRACT);
    give(free(List.of("roll")), Role.ROLL);
    give(free(List.of("outage")), Role.OUTAGE);
    if (!trades) {
      return;
    }
    give(free(List.of("leanconditions")), Role.CONDITION_MASK);
    give(free(List.of("leansuspect")), Role.SUSPECT);
    int correction = free(CORRECTION);
    if (assignConditions()) {
      give(free(TAPE), Role.TAPE);
      correction = correction < 0 ? free(VAGUE_CORRECTION) : correction;
    }
    give(correction, Role.CORRECTION);
  }

  private boolean assignConditions() {
    if (free(TAQ) >= 0) {
      give(free(TAQ), Role.CONDITION_LETTERS);
      return true;
    }
    boolean named = free(VAGUE) >= 0;
    int column = free(named ? VAGUE : LETTER_C);
    if (column < 0) {
      return false;
    }
    List<String> codes = table.values(column);
    List<String> tapes = free(TAPE) < 0 ? List.of() : table.values(free(TAPE));
    boolean ofTape =
        tapes.stream().anyMatch(tape -> tape.matches("[ABC123]"))
            || OF_A_US_TAPE.stream().anyMatch(names::has)
            || codes.stream().anyMatch(code -> code.contains("@"));
    if (!ofTape && (!named || meanSomethingElse(codes))) {
      if (named && Cells.filled(codes) > 0) {
        notes.add(
            "the column of conditions does not look like a US stock tape's, and was not used");
      }
      return false;
    }
    boolean letters =
        names.has("cond")
            || tapes.stream().anyMatch(SaleConditions::areLetters)
            || codes.stream().anyMatch(code -> code.matches("[^'a-z]*[@A-Z][^'a-z]*"));
    // Quotes tell letters from numbers cell by cell.
    boolean quoted = codes.stream().anyMatch(code -> code.contains("'"));
    give(column, letters && !quoted ? Role.CONDITION_LETTERS : Role.CONDITIONS);
    return true;
  }

  private boolean meanSomethingElse(List<String> codes) {
    int symbol = Arrays.asList(roles).indexOf(Role.SYMBOL);
    if (symbol >= 0 && table.values(symbol).stream().anyMatch(SaleConditions::isPair)) {
      return true;
    }
    long ineligible =
        codes.stream().filter(code -> SaleConditions.of(code, "") == Sale.INELIGIBLE).count();
    return ineligible > Math.max(FEW, MOST_INELIGIBLE * table.rows().size());
  }

  /** The first column with one of these names and no role yet, or -1. */
  private int free(List<String> choices) {
    for (String choice : choices) {
      int column = names.first(choice);
      if (column >= 0 && roles[column] == Role.UNUSED) {
        return column;
      }
    }
    return -1;
  }

  private void give(int column, Role role) {
    if (column >= 0) {
      roles[column] = role;
    }
  }
}
