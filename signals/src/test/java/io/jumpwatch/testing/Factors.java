package io.jumpwatch.testing;

import io.jumpwatch.kernels.stress.Residuals;
import io.jumpwatch.kernels.stress.ReturnForecast;
import io.jumpwatch.kernels.stress.Shock;
import io.jumpwatch.kernels.stress.ShockProcess;
import io.jumpwatch.kernels.stress.StressModel;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.factor.FactorFault;
import io.jumpwatch.schemas.factor.FactorJson;
import io.jumpwatch.schemas.factor.FactorUpdate;
import io.jumpwatch.shocks.MarketShocks;
import io.jumpwatch.shocks.ShockSettings;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** An invented model, and updates to try it on. */
public final class Factors {
  public static final ShockSettings SETTINGS =
      new ShockSettings(
          new StressModel(
              1.3,
              process(Shock.UP, 0.01),
              process(Shock.DOWN, -0.01),
              new ReturnForecast(
                  0, 1, 0.3, -0.1, -0.1, -0.3, 0, new Residuals(6, List.of(-3.5, 0.0, 3.0)))),
          0.02);

  private Factors() {}

  private static ShockProcess process(Shock direction, double size) {
    return new ShockProcess(
        direction, List.of(new ShockProcess.Measure(0, size)), 0, 1.25, 20, size, 0.01);
  }

  /** An update at the close, so many days after 2008-01-01. */
  public static FactorUpdate on(int day, String factor, double value) {
    return new FactorUpdate("US", close(day), factor, value);
  }

  public static long close(int day) {
    return FactorJson.closeNanos(LocalDate.of(2008, 1, 1).plusDays(day));
  }

  /** Four updates a day. */
  public static List<FactorUpdate> days(int count) {
    Random random = new Random(4);
    List<FactorUpdate> updates = new ArrayList<>();
    for (int day = 0; day < count; day++) {
      updates.add(on(day, "earnings", 50));
      updates.add(on(day, "bond_yield", 4 + random.nextDouble()));
      updates.add(on(day, "vix", 15 + 10 * random.nextDouble()));
      updates.add(on(day, "index", 1_400 + 30 * random.nextDouble()));
    }
    return updates;
  }

  public static List<Event> events(List<FactorUpdate> updates) throws FactorFault {
    MarketShocks market = new MarketShocks(SETTINGS.model(), SETTINGS.shockSize());
    List<Event> events = new ArrayList<>();
    for (FactorUpdate update : updates) {
      market.accept(update).ifPresent(events::add);
    }
    return events;
  }
}
