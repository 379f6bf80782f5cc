package io.jumpwatch.stress;

import io.jumpwatch.config.InputException;
import io.jumpwatch.csv.CsvWriter;
import io.jumpwatch.kernels.stress.Factor;
import io.jumpwatch.kernels.stress.StressModel;
import io.jumpwatch.models.shock.intensity.Diffusion;
import io.jumpwatch.models.shock.intensity.Frequency;
import io.jumpwatch.models.shock.intensity.PriceModel;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** The index beside the paper's fitted and forecast paths, within the fitted years or beyond. */
public final class PricePaths {
  private PricePaths() {}

  /** Writes CSV with a row for each of the model's periods. */
  public static void write(FittedModel model, FactorHistory history, OutputStream out)
      throws IOException {
    if (!history.has(Factor.BOND_YIELD) || !history.has(Factor.EARNINGS)) {
      throw new InputException(
          "--paths-file needs --bond-yield and --earnings, for the yield ratio");
    }
    Diffusion diffusion =
        new Diffusion(
            parameter(model, "mu1"),
            parameter(model, "mu2"),
            parameter(model, "gamma1"),
            parameter(model, "gamma2"),
            parameter(model, "delta1"),
            parameter(model, "delta2"));
    StressModel shocks = model.evaluation();
    Frequency period = model.sample().weekly() ? Frequency.WEEKLY : Frequency.DAILY;
    PriceModel prices =
        new PriceModel(period, shocks.meanYieldRatio(), diffusion, shocks.up(), shocks.down());
    List<PriceModel.Point> path = prices.path(history.observations());
    CsvWriter csv = new CsvWriter(out);
    csv.row("date", "actual", "fitted", "forecast");
    for (PriceModel.Point point : path) {
      csv.row(
          point.date().toString(),
          String.valueOf(point.actual()),
          String.valueOf(point.fitted()),
          String.valueOf(point.forecast()));
    }
    csv.flush();
  }

  private static double parameter(FittedModel model, String name) {
    Double value = model.parameters().get(name);
    if (value == null) {
      throw new InputException("the model lacks parameters." + name + ": fit it again");
    }
    return value;
  }
}
