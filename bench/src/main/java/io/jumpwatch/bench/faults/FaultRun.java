package io.jumpwatch.bench.faults;

import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventJson;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.watch.Subscription;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.agrona.IoUtil;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Streams ticks through seeded faults, then compares the topics with {@code detect}. */
@Command(
    name = "faults",
    description = "Kills, wipes and freezes processes, then compares with detect.")
public final class FaultRun implements Callable<Integer> {
  @Option(names = "--faults", description = "How many (default: ${DEFAULT-VALUE}).")
  private int count = 50;

  @Option(names = "--seed", description = "Of ticks and faults (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Override
  public Integer call() throws Exception {
    List<Fault> faults = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      faults.add(Fault.values()[i % Fault.values().length]);
    }
    Collections.shuffle(faults, new Random(seed));
    Path folder = Files.createTempDirectory("jumpwatch-faults");
    Verdict verdict = run(faults, seed, folder);
    System.out.println(count + " faults: " + verdict);
    if (!verdict.isClean()) {
      System.out.println("the logs and topics are in " + folder);
      return 1;
    }
    IoUtil.delete(folder.toFile(), true);
    return 0;
  }

  static Verdict run(List<Fault> faults, long seed, Path folder) throws Exception {
    Random random = new Random(seed);
    Path csv = folder.resolve("ticks.csv");
    try (Deployment deployment = new Deployment(folder);
        TickStream ticks = new TickStream(deployment.cluster, seed, csv)) {
      deployment.start();
      ticks.start();
      deployment.awaitProgress();
      for (Fault fault : faults) {
        // So that faults fall at any point of a transaction.
        Thread.sleep(random.nextInt(500));
        long start = System.nanoTime();
        fault.inflict(deployment, random);
        deployment.awaitProgress();
        System.err.println(
            fault
                + ": going again after "
                + Duration.ofNanos(System.nanoTime() - start).toSeconds()
                + " s");
      }
      deployment.awaitCommitted(ticks.finish());
      return Verdict.of(detect(csv, folder), read(deployment));
    }
  }

  private static List<Event> detect(Path csv, Path folder)
      throws IOException, InterruptedException {
    Path events = folder.resolve("expected.jsonl");
    try (Child detect =
        new Child(
            folder, "detect", "detect", csv.toString(), "--events=all", "--output=" + events)) {
      detect.start().awaitSuccess();
    }
    try (Stream<String> lines = Files.lines(events)) {
      return lines.map(line -> EventJson.decode(line.getBytes(StandardCharsets.UTF_8))).toList();
    }
  }

  private static List<Event> read(Deployment deployment) throws IOException, InterruptedException {
    List<Event> events = new ArrayList<>();
    Set<EventType> types =
        EnumSet.of(
            EventType.JUMP_WARNING,
            EventType.JUMP,
            EventType.JUMP_RETRACTED,
            EventType.GAP,
            EventType.BAR,
            EventType.DAILY_SUMMARY,
            EventType.REJECT);
    try (Subscription topics = new Subscription(deployment.cluster, types, Set.of(), true)) {
      while (topics.idleTime().toSeconds() < 4) {
        events.addAll(topics.poll(Duration.ofMillis(200)));
      }
    }
    return events;
  }
}
