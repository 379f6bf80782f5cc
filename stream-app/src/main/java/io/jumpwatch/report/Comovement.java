package io.jumpwatch.report;

import static io.jumpwatch.report.Figures.count;
import static io.jumpwatch.report.Figures.formatted;

import io.jumpwatch.config.Group;
import io.jumpwatch.kernels.jump.Bar;
import io.jumpwatch.kernels.jump.DetectorSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * A group's realised correlations and betas, from the bars that each pair of members shares. Not
 * thread-safe.
 *
 * <p>Members may come in any order, even one file after another, so the latest bars' returns wait
 * for the other members'.
 */
final class Comovement {
  /** The widest table that can still be read. */
  static final int MAX_MEMBERS = 30;

  /** With fewer shared returns, a correlation is 1 or -1 or near it whatever the prices. */
  private static final int LEAST_RETURNS = 3;

  private final Group group;
  private final int maxBars;
  private final List<Member> members = new ArrayList<>();

  /** By a bar's end, each member's return or NaN. */
  private final NavigableMap<Long, double[]> waiting = new TreeMap<>();

  private long forgottenUntil = Long.MIN_VALUE;
  private long tooLate;
  private int leftOut;

  /** Sums over the bars that it shares with each other member, by that one's place. */
  private static final class Member {
    final String symbol;
    final Duration interval;
    final int place;
    final long[] shared = new long[MAX_MEMBERS];
    final double[] squares = new double[MAX_MEMBERS];
    final double[] products = new double[MAX_MEMBERS];

    Member(String symbol, Duration interval, int place) {
      this.symbol = symbol;
      this.interval = interval;
      this.place = place;
    }

    void add(double own, Member other, double others) {
      shared[other.place]++;
      squares[other.place] += own * own;
      products[other.place] += own * others;
    }

    double betaTo(Member other) {
      return product(other) / other.squares[place];
    }

    double correlationWith(Member other) {
      return product(other) / Math.sqrt(squares[other.place] * other.squares[place]);
    }

    private double product(Member other) {
      return shared[other.place] < LEAST_RETURNS ? Double.NaN : products[other.place];
    }
  }

  Comovement(Group group, int maxBars) {
    this.group = group;
    this.maxBars = maxBars;
  }

  /** What takes a symbol's bars; nothing does for one outside the group or past its limit. */
  List<Consumer<Bar>> join(String symbol, DetectorSettings settings) {
    if (!group.contains(symbol)) {
      return List.of();
    }
    boolean keepsPlaceForFirst =
        !group.isFirst(symbol) && members.stream().noneMatch(own -> group.isFirst(own.symbol));
    if (members.size() + (keepsPlaceForFirst ? 1 : 0) >= MAX_MEMBERS) {
      leftOut++;
      return List.of();
    }
    Member member = new Member(symbol, settings.interval(), members.size());
    members.add(member);
    return List.of(bar -> add(member, bar));
  }

  private void add(Member member, Bar bar) {
    // A return across a hole covers other times than the other members' do.
    if (!bar.hasReturn() || Math.rint(bar.span()) > 1) {
      return;
    }
    if (bar.endNanos() <= forgottenUntil) {
      tooLate++;
      return;
    }
    double[] known = waiting.getOrDefault(bar.endNanos(), new double[0]);
    double[] returns = known;
    if (known.length <= member.place) {
      returns = Arrays.copyOf(known, members.size());
      Arrays.fill(returns, known.length, returns.length, Double.NaN);
      waiting.put(bar.endNanos(), returns);
    }
    double own = bar.logReturn();
    member.add(own, member, own);
    for (int place = 0; place < returns.length; place++) {
      Member other = members.get(place);
      if (!Double.isNaN(returns[place]) && other.interval.equals(member.interval)) {
        member.add(own, other, returns[place]);
        other.add(returns[place], member, own);
      }
    }
    returns[member.place] = own;
    if (waiting.size() > maxBars) {
      forgottenUntil = waiting.pollFirstEntry().getKey();
    }
  }

  void draw(Page page) {
    page.section("Group " + group.name());
    if (members.size() < 2) {
      page.note("Fewer than two of its members are in the input.");
      return;
    }
    List<Member> sorted =
        members.stream()
            .sorted(
                Comparator.comparing((Member own) -> !group.isFirst(own.symbol))
                    .thenComparing(own -> own.symbol))
            .toList();
    Member first = sorted.get(0);
    List<String> headings =
        new ArrayList<>(List.of("Member", "Shared bars", "Beta to " + first.symbol));
    sorted.forEach(member -> headings.add(member.symbol));
    List<List<String>> rows = new ArrayList<>();
    for (Member member : sorted) {
      List<String> row =
          new ArrayList<>(
              List.of(
                  member.symbol,
                  count(member.shared[first.place]),
                  formatted("%.6f", member.betaTo(first))));
      sorted.forEach(other -> row.add(formatted("%.6f", member.correlationWith(other))));
      rows.add(row);
    }
    page.table(headings, rows);
    page.note(
        "Realised betas, then correlations, of log returns in the bars that both members have, jumps included.");
    if (leftOut > 0) {
      page.note(
          "%s more members are left out, past the limit of %d."
              .formatted(count(leftOut), MAX_MEMBERS));
    }
    if (tooLate > 0) {
      page.note(
          "%s returns are left out, having come over %s bars behind another member's: give the input in time order."
              .formatted(count(tooLate), count(maxBars)));
    }
  }
}
