package io.jumpwatch.cli;

import io.jumpwatch.config.InputException;
import io.jumpwatch.config.ServiceKeys;
import io.jumpwatch.feed.books.BookFile;
import io.jumpwatch.liverisk.Limit;
import io.jumpwatch.liverisk.LiveSettings;
import io.jumpwatch.portfolio.Portfolio;
import io.jumpwatch.portfolio.SavedModel;
import io.jumpwatch.service.ModelWatch;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A book that {@code serve} revalues, from flags or from the same keys in a table. */
final class LiveRiskOptions {
  private static final int MAX_WAIT_SECONDS = 3_600;
  private static final List<String> DEPENDENT =
      List.of(
          "--risk-model",
          "--columns",
          "--var-limit",
          "--es-limit",
          "--risk-wait",
          "--split",
          "--seed",
          "--level",
          "--horizon",
          "--what-if",
          "--scenarios",
          "--base-currency",
          "--market-symbol");

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Mixin private TextFlags text = new TextFlags();
  @Mixin private FigureOptions figures = new FigureOptions();
  @Mixin private SplitOption splits = new SplitOption();

  @Option(
      names = "--portfolio",
      paramLabel = "FILE",
      description = "Revalue this book at each bar's close.")
  private @Nullable Path portfolio;

  @Option(
      names = "--columns",
      paramLabel = "ROLE=HEADER",
      description = "Name the book's columns by their headers, as in symbol=Ric,quantity=Held.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--risk-model",
      paramLabel = "FILE",
      description = "Its model, from 'risk -o', which also gives the defaults of the risk figures.")
  private @Nullable Path model;

  @Option(
      names = "--var-limit",
      paramLabel = "AMOUNT",
      description = "Send limit_breach when the headline VaR passes this.")
  private @Nullable Double varLimit;

  @Option(
      names = "--es-limit",
      paramLabel = "AMOUNT",
      description = "Send limit_breach when the headline expected shortfall passes this.")
  private @Nullable Double shortfallLimit;

  @Option(
      names = "--risk-wait",
      paramLabel = "SECONDS",
      description = "How long a valuation waits for a silent symbol (default: ${DEFAULT-VALUE}).")
  private double waitSeconds = LiveSettings.DEFAULT_PATIENCE_SECONDS;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Of the risk scenarios (default: the model's).")
  private @Nullable Long seed;

  @Option(
      names = "--base-currency",
      paramLabel = "CODE",
      description = "Convert the book into this, by the rates in its model (default: the model's).")
  private @Nullable String baseCurrency;

  /** Null without {@code --portfolio}, and then the file's limits go unused. */
  @Nullable LiveSettings settings(ServiceKeys file, Main main) {
    if (portfolio == null) {
      for (String flag : DEPENDENT) {
        if (command.commandLine().getParseResult().hasMatchedOption(flag)) {
          throw new InputException(flag + " needs --portfolio FILE");
        }
      }
      return null;
    }
    if (model == null) {
      throw new InputException(
          "--portfolio needs --risk-model FILE: make one with 'jumpwatch risk -o FILE'");
    }
    LiveSettings settings =
        of(read(portfolio, model, main), model, file.varLimit(), file.esLimit());
    settings.model().assetsOf(settings.book());
    return settings;
  }

  /**
   * A book of the settings file. It starts empty if it has no file, and its model may lack symbols.
   */
  LiveSettings named(String name, Path folder, Main main) {
    if (model == null) {
      throw new InputException(
          "it needs the key risk-model: make one with 'jumpwatch risk -o FILE'");
    }
    List<Portfolio.Position> held =
        portfolio == null
            ? List.of()
            : read(folder.resolve(portfolio), folder.resolve(model), main).positions();
    return of(new Portfolio(name, held), folder.resolve(model), null, null);
  }

  private Portfolio read(Path file, Path modelFile, Main main) {
    return BookOptions.read(file, text.options(columns, BookFile.ROLES), load(modelFile), main);
  }

  private SavedModel load(Path file) {
    SavedModel saved = figures.load(file, seed);
    return baseCurrency == null ? saved : saved.in(baseCurrency);
  }

  private LiveSettings of(
      Portfolio book,
      Path modelFile,
      @Nullable Double usualVarLimit,
      @Nullable Double usualShortfallLimit) {
    if (!(waitSeconds > 0 && waitSeconds <= MAX_WAIT_SECONDS)) {
      throw new InputException(
          "--risk-wait must be above 0 and at most "
              + MAX_WAIT_SECONDS
              + " seconds, not "
              + waitSeconds);
    }
    List<Limit> limits = new ArrayList<>();
    Double valueAtRisk = varLimit != null ? varLimit : usualVarLimit;
    if (valueAtRisk != null) {
      limits.add(new Limit(Limit.Measure.VALUE_AT_RISK, valueAtRisk));
    }
    Double shortfall = shortfallLimit != null ? shortfallLimit : usualShortfallLimit;
    if (shortfall != null) {
      limits.add(new Limit(Limit.Measure.EXPECTED_SHORTFALL, shortfall));
    }
    ModelWatch watch = new ModelWatch(modelFile, this::load);
    LiveSettings settings =
        new LiveSettings(
            book,
            watch.latest(),
            limits,
            Duration.ofMillis((long) (1e3 * waitSeconds)),
            watch,
            splits.declared());
    settings.check();
    return settings;
  }
}
