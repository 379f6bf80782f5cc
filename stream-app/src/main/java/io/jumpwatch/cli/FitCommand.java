package io.jumpwatch.cli;

import io.jumpwatch.batch.calibration.FitFile;
import io.jumpwatch.batch.calibration.Sample;
import io.jumpwatch.config.InputException;
import io.jumpwatch.events.Printable;
import io.jumpwatch.models.catalog.Catalog;
import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Model;
import io.jumpwatch.models.fit.Request;
import io.jumpwatch.output.OutputFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code jumpwatch fit}. */
@Command(
    name = "fit",
    description = "Fit a jump, mean-reversion or volatility model to a series.",
    modelTransformer = FitCommand.ModelSettings.class)
final class FitCommand implements Callable<Integer> {
  @ParentCommand private Main main;
  @Spec private CommandSpec spec;
  @Mixin private SampleOptions samples;
  @Mixin private ResultOptions result;
  @Mixin private Work work;

  @Parameters(index = "0", paramLabel = "MODEL", description = "One of those listed below.")
  private String name;

  @Parameters(
      index = "1..2",
      arity = "1..2",
      paramLabel = "FILE [FILE]",
      hideParamSyntax = true,
      description = "The series; vasicek2 takes two.")
  private List<Path> files;

  @Option(names = "--method", paramLabel = "NAME", description = "Default: the model's first.")
  private @Nullable String method;

  @Option(names = "--market", paramLabel = "FILE", description = "quantile: the market's series.")
  private @Nullable Path market;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Also write the fit here, as JSON for simulate; - prints it alone.")
  private @Nullable Path file;

  /** Adds each model's own settings as options, and lists the models in the help. */
  static final class ModelSettings implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      Map<String, OptionSpec.Builder> options = new LinkedHashMap<>();
      Map<String, String> help = new HashMap<>();
      StringBuilder footer = new StringBuilder("%nModels and their methods:");
      for (Model model : Catalog.all()) {
        footer.append("%%n  %-12s %s".formatted(model.name(), String.join(", ", model.methods())));
        for (Model.Setting setting : model.settings()) {
          String text = model.name() + ": " + setting.description().replace("%", "%%");
          options
              .computeIfAbsent(
                  setting.name(),
                  flag ->
                      OptionSpec.builder("--" + flag)
                          .type(String.class)
                          .paramLabel(setting.valueLabel()))
              .description(
                  help.merge(setting.name(), text, (before, more) -> before + "%n" + more));
        }
      }
      options.values().stream()
          .filter(option -> command.findOption(option.names()[0]) == null)
          .forEach(option -> command.addOption(option.build()));
      command.usageMessage().footer(footer.toString());
      return command;
    }
  }

  @Override
  public Integer call() throws IOException {
    Model model = work.run(main, progress -> Catalog.named(name));
    String chosen = method == null ? model.methods().get(0) : method;
    if (!model.methods().contains(chosen)) {
      throw new InputException(
          "--method for " + name + " is one of " + model.methods() + ", not " + chosen);
    }
    Map<String, String> settings = settings(model);
    Sample sample = read(model);
    double perYear = samples.periodsPerYear(sample, main);
    Sample.Returns returns =
        model.data() == Model.Data.LOG_RETURNS || market != null
            ? sample.logReturns(samples.input, perYear)
            : null;
    List<double[]> series =
        new ArrayList<>(returns == null ? sample.levels() : List.of(returns.values()));
    List<Path> inputs = new ArrayList<>(files);
    if (market != null) {
      series.add(sample.logReturns(1, samples.input, perYear).values());
      inputs.add(market);
    }
    try (OutputFile saved = file == null ? null : main.outputs().open(file, inputs)) {
      Fit fit =
          work.run(
              main,
              progress ->
                  model.fit(new Request(series, perYear, chosen, settings, work.seed, progress)));
      List<String> doubts = new ArrayList<>(sample.equalRuns());
      if (returns == null || samples.input == Sample.Input.PRICES) {
        doubts.addAll(sample.doubts(returns != null));
      }
      FitFile json = new FitFile(fit, returns == null ? 1 : returns.unit()).warnedOf(doubts);
      if (saved != null) {
        saved.stream().write((json.toJson() + "\n").getBytes(StandardCharsets.UTF_8));
        saved.commit();
      }
      if (!OutputFile.isStandardOutput(file)) {
        result.print(main, json.toJson(), json.toView());
      }
      sample.describe().forEach(line -> main.err().println(Printable.of(line)));
      if (json.returnUnit() != 1) {
        main.err()
            .println(
                "note: the returns look like percent; the parameters are too, and simulate allows for it");
      }
      json.fit()
          .warnings()
          .forEach(warning -> main.err().println("warning: " + Printable.of(warning)));
    }
    return ExitCode.OK;
  }

  private Sample read(Model model) {
    if ((model.data() == Model.Data.RETURNS_ON_MARKET) != (market != null)) {
      throw new InputException(
          market == null
              ? name + " needs --market FILE, the index on which to regress"
              : "--market is a setting of quantile, not of " + name);
    }
    return market != null
        ? samples.readBeside(files, market)
        : samples.read(files, model.data() == Model.Data.TWO_LEVELS ? 2 : 1);
  }

  private Map<String, String> settings(Model model) {
    Map<String, String> given = new HashMap<>();
    for (Model any : Catalog.all()) {
      for (Model.Setting setting : any.settings()) {
        String value = spec.findOption("--" + setting.name()).getValue();
        if (value != null
            && model.settings().stream().noneMatch(own -> own.name().equals(setting.name()))) {
          throw new InputException(
              "--" + setting.name() + " is a setting of " + any.name() + ", not of " + name);
        }
        if (value != null) {
          given.put(setting.name(), value);
        }
      }
    }
    return given;
  }
}
