package io.jumpwatch.bench.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.agrona.IoUtil;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Streams ticks through seeded faults, then compares the topics with {@code detect}. */
@Command(
    name = "faults",
    description = "Stalls threads, stops instances and brokers, then compares with detect.")
public final class FaultRun implements Callable<Integer> {
  /** A seed's events are compared in memory. */
  private static final int MAX_FAULTS = 2_000;

  @Spec private CommandSpec command;

  @Option(names = "--faults", description = "How many for each seed (default: ${DEFAULT-VALUE}).")
  private int count = 50;

  @Option(
      names = "--seed",
      split = ",",
      paramLabel = "N",
      description = "Of ticks and faults. Each gets a cluster of its own (default: 1).")
  private List<Long> seeds = List.of(1L);

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "KIND",
      description = "Of ${COMPLETION-CANDIDATES} (default: all).")
  private List<Fault> kinds = List.of(Fault.values());

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (count < 0 || count > MAX_FAULTS) {
      throw new ParameterException(
          command.commandLine(),
          "--faults must be from 0 to " + MAX_FAULTS + ": for more, give several seeds");
    }
    int clean = 0;
    for (long seed : seeds) {
      Path folder = Files.createTempDirectory("jumpwatch-faults");
      if (isClean(seed, folder)) {
        clean++;
        IoUtil.delete(folder.toFile(), true);
      } else {
        System.out.println("  FAILED: the logs and topics are in " + folder);
      }
    }
    System.out.printf("%d of %d seeds clean, with %d faults%n", clean, seeds.size(), clean * count);
    return clean == seeds.size() ? 0 : 1;
  }

  private boolean isClean(long seed, Path folder) throws InterruptedException {
    long start = System.nanoTime();
    Tally tally = new Tally();
    String outcome;
    boolean clean = false;
    try {
      Trial trial = Trial.run(Fault.draw(kinds, count, seed), seed, folder, tally);
      Verdict verdict = trial.verdict();
      outcome = verdict + "\n  events: " + trial.counts();
      clean = verdict.isClean();
      if (!clean) {
        trial.save(folder);
      }
    } catch (InterruptedException e) {
      throw e;
    } catch (Exception e) {
      e.printStackTrace();
      outcome = e.toString();
    }
    long seconds = Duration.ofNanos(System.nanoTime() - start).toSeconds();
    System.out.printf(
        "seed %d, %d faults in %d s: %s%n%s%n", seed, tally.faults(), seconds, outcome, tally);
    return clean;
  }
}
