package io.jumpwatch.cli;

import io.jumpwatch.batch.calibration.Examination;
import io.jumpwatch.batch.calibration.Sample;
import io.jumpwatch.events.Printable;
import io.jumpwatch.models.inference.diagnostics.Diagnosis;
import io.jumpwatch.output.OutputFile;
import io.jumpwatch.report.DiagnosisReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code jumpwatch diagnose}. */
@Command(name = "diagnose", description = "Test a series, and suggest a model for it.")
final class DiagnoseCommand implements Callable<Integer> {
  @ParentCommand private Main main;
  @Mixin private SampleOptions samples;
  @Mixin private ResultOptions result;
  @Mixin private ReportOption report;

  @Parameters(paramLabel = "FILE", description = "The series.")
  private Path file;

  @Option(names = "--lags", paramLabel = "N", description = "Of the Ljung-Box test (default: 10).")
  private int lags = 10;

  @Option(
      names = "--arch-lags",
      paramLabel = "N",
      description = "Of the ARCH-LM test (default: 5).")
  private int archLags = 5;

  @Option(names = "--adf-lags", paramLabel = "N", description = "Of the ADF test (default: 1).")
  private int adfLags = 1;

  @Override
  public Integer call() throws IOException {
    Sample sample = samples.read(List.of(file), 1);
    double perYear = samples.periodsPerYear(sample, main);
    try (OutputFile page = report.open(main, List.of(file))) {
      Examination found =
          Examination.of(
              sample, samples.input, perYear, new Diagnosis.Lags(lags, archLags, adfLags));
      result.print(main, found.toJson(), found.toView());
      if (page != null) {
        DiagnosisReport.write(
            page,
            String.valueOf(file.getFileName()),
            found.changes(),
            found.diagnosis(),
            found.fittedDensities(perYear));
      }
    } catch (IllegalArgumentException e) {
      throw Work.refusal(e);
    }
    sample.describe().forEach(line -> main.err().println(Printable.of(line)));
    sample.equalRuns().forEach(run -> main.err().println("warning: " + Printable.of(run)));
    if (samples.input == Sample.Input.PRICES) {
      sample.doubts(true).forEach(doubt -> main.err().println("warning: " + Printable.of(doubt)));
    }
    return ExitCode.OK;
  }
}
