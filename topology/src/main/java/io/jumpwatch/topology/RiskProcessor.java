package io.jumpwatch.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jumpwatch.events.Printable;
import io.jumpwatch.liverisk.Close;
import io.jumpwatch.liverisk.LiveBook;
import io.jumpwatch.liverisk.LiveSettings;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventJson;
import io.jumpwatch.schemas.event.EventType;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Drives one live book. Not thread-safe.
 *
 * <p>Valuations are made in short rounds and not per record: Kafka Streams commits only between
 * batches of records, and a batch of valuations would outlast its transaction.
 */
final class RiskProcessor implements Processor<byte[], byte[], byte[], byte[]> {
  private static final Logger LOG = LoggerFactory.getLogger(RiskProcessor.class);
  private static final Duration ROUND = Duration.ofMillis(50);
  private static final long ROUND_BUDGET_NANOS = Duration.ofMillis(200).toNanos();

  /** A bar this young shows that there is no backlog. */
  private static final long FRESH_MILLIS = 2_000;

  /** So do this many rounds without one. */
  private static final int IDLE_ROUNDS = 10;

  private final LiveSettings settings;
  private final DetectorSetup setup;
  private final ForkJoinPool pool;
  private @Nullable Task task;

  RiskProcessor(LiveSettings settings, DetectorSetup setup, ForkJoinPool pool) {
    this.settings = settings;
    this.setup = setup;
    this.pool = pool;
  }

  @Override
  public void init(ProcessorContext<byte[], byte[]> context) {
    task = new Task(context);
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    Objects.requireNonNull(task).process(record);
  }

  /** After an aborted transaction the book is ahead of the store, so it must not outlive this. */
  @Override
  public void close() {
    if (task != null) {
      task.rounds.cancel();
      task = null;
    }
  }

  private final class Task {
    private final ProcessorContext<byte[], byte[]> context;
    private final Cancellable rounds;
    private @Nullable LiveBook book;
    private long lastBarMillis;
    private int idleRounds;
    private List<?> logged = List.of();
    private boolean toldOfHistory;

    Task(ProcessorContext<byte[], byte[]> context) {
      this.context = context;
      rounds = context.schedule(ROUND, PunctuationType.WALL_CLOCK_TIME, this::makeRound);
    }

    /** Loaded on first use, since loading may delete, which {@code init} could not commit. */
    private LiveBook book() {
      if (book == null) {
        BookStore store = new BookStore(context.getStateStore(RiskTopology.STORE));
        book =
            new LiveBook(
                settings, setup.settings(), store.load(), store, context.currentSystemTimeMs());
      }
      return book;
    }

    void process(Record<byte[], byte[]> record) {
      lastBarMillis = record.timestamp();
      idleRounds = 0;
      Close close;
      try {
        Event event = EventJson.decode(record.value());
        if (event.type() != EventType.BAR) {
          return;
        }
        close = Close.of(event, setup.settings());
      } catch (IllegalArgumentException e) {
        LOG.warn(
            "the book skips a record of the measures topic: {}",
            Printable.of(String.valueOf(e.getMessage())));
        return;
      }
      if (book().isHistory(close) && !toldOfHistory) {
        toldOfHistory = true;
        LOG.warn(
            "bars from before the risk model's date, {}, are not valued",
            settings.model().model().date());
      }
      book().accept(close, context.currentSystemTimeMs());
    }

    /** Each once, for as long as it stands. */
    private void logWarnings(Event event) {
      if (event.fields().get("warnings") instanceof List<?> warnings) {
        warnings.stream()
            .filter(warning -> !logged.contains(warning))
            .forEach(warning -> LOG.warn("{}", warning));
        logged = warnings;
      }
    }

    private void makeRound(long nowMillis) {
      idleRounds = Math.min(idleRounds + 1, IDLE_ROUNDS);
      boolean caughtUp = idleRounds == IDLE_ROUNDS || nowMillis - lastBarMillis < FRESH_MILLIS;
      LiveBook live = book();
      byte[] key = settings.book().name().getBytes(UTF_8);
      long start = System.nanoTime();
      List<Event> events;
      do {
        events = live.step(nowMillis, caughtUp, pool);
        for (Event event : events) {
          setup.stats().countEvent(event.type());
          logWarnings(event);
          context.forward(new Record<>(key, EventJson.encode(event), nowMillis));
          context.commit();
        }
      } while (!events.isEmpty() && System.nanoTime() - start < ROUND_BUDGET_NANOS);
    }
  }
}
