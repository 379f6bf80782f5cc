package io.jumpwatch.batch.calibration;

import io.jumpwatch.config.InputException;
import io.jumpwatch.csv.CsvWriter;
import io.jumpwatch.models.fit.Model;
import io.jumpwatch.models.fit.Path;
import io.jumpwatch.models.fit.simulation.Simulator;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.Arrays;

/**
 * Writes paths as ticks, one a minute for each period, with each period's true jump beside it.
 *
 * @param symbols how many paths, named SIM-1 and so on
 */
public record PathTicks(int symbols, int periods) {
  private static final Instant START = Instant.parse("2000-01-03T00:00:00Z");
  private static final double START_PRICE = 100;

  public PathTicks {
    if (symbols < 1
        || symbols > 10_000
        || periods > 10_000_000
        || (long) symbols * periods > 500_000_000) {
      throw new InputException(
          "--ticks takes 1 to 10,000 --symbols, 10 million periods and 500 million rows");
    }
  }

  /** Writes CSV, and leaves the stream open. */
  public void write(Simulator simulator, double returnUnit, OutputStream out) throws IOException {
    boolean returns = simulator.model().data() == Model.Data.LOG_RETURNS;
    Path[] paths = new Path[symbols];
    Arrays.setAll(paths, simulator::path);
    double[] prices = new double[symbols];
    Arrays.fill(prices, START_PRICE);
    CsvWriter csv = new CsvWriter(out);
    csv.row("time", "symbol", "price", "jump");
    for (int period = returns ? 0 : 1; period <= periods; period++) {
      String time = START.plusSeconds(60L * period).toString();
      for (int s = 0; s < symbols; s++) {
        if (period > 0) {
          prices[s] =
              returns ? prices[s] * Math.exp(paths[s].next() * returnUnit) : paths[s].next();
        }
        if (returns && !(prices[s] > 1e-100 && prices[s] < 1e100)) {
          throw new InputException(
              "a price leaves the range 1e-100 to 1e100 at period "
                  + period
                  + ": shorten --horizon");
        }
        csv.row(
            time,
            "SIM-" + (s + 1),
            String.valueOf(prices[s]),
            String.valueOf(paths[s].jump() * returnUnit));
      }
    }
    csv.flush();
  }
}
