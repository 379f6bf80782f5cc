package io.jumpwatch.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jumpwatch.events.Printable;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.FlatEventWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ForkJoinTask;

/**
 * Writes events as JSON Lines, in order. Not thread-safe.
 *
 * <p>Printing a bar's numbers costs more than finding them, so full batches are encoded on other
 * cores. Only the caller's thread touches the stream, and it encodes too when it has to wait.
 */
final class JsonLines {
  /** About 200 kB of bars: few hand-overs, and still within a core's cache. */
  private static final int BATCH_EVENTS = 512;

  private static final int BATCHES_AHEAD = 2 * Runtime.getRuntime().availableProcessors();
  private static final int FIRST_CAPACITY = 1 << 12;
  private static final byte[] LINE_END = {'\n'};

  private final OutputStream out;
  private final Queue<ForkJoinTask<FlatEventWriter>> encoding = new ArrayDeque<>();
  private final Queue<FlatEventWriter> spare = new ArrayDeque<>();
  private List<Event> batch = new ArrayList<>();

  JsonLines(OutputStream out) {
    this.out = out;
  }

  void write(Event event) throws IOException {
    batch.add(event);
    if (batch.size() == BATCH_EVENTS) {
      List<Event> full = batch;
      FlatEventWriter text = takeSpare();
      batch = new ArrayList<>(BATCH_EVENTS);
      ForkJoinTask<FlatEventWriter> task = ForkJoinTask.adapt(() -> encode(full, text));
      writeFinished(2 * BATCHES_AHEAD);
      if (encoding.size() < BATCHES_AHEAD) {
        task.fork();
      } else {
        task.invoke();
      }
      encoding.add(task);
    }
  }

  void flush() throws IOException {
    writeFinished(0);
    List<Event> rest = batch;
    batch = new ArrayList<>();
    drain(encode(rest, takeSpare()));
    out.flush();
  }

  /** Writes the batches that are ready, and waits for any beyond this many. */
  private void writeFinished(int mostLeft) throws IOException {
    while (!encoding.isEmpty() && (encoding.size() > mostLeft || encoding.element().isDone())) {
      drain(encoding.remove().join());
    }
  }

  private FlatEventWriter takeSpare() {
    return spare.isEmpty() ? new FlatEventWriter(FIRST_CAPACITY) : spare.remove();
  }

  private void drain(FlatEventWriter text) throws IOException {
    text.drainTo(out);
    spare.add(text);
  }

  private static FlatEventWriter encode(List<Event> events, FlatEventWriter text) {
    for (Event event : events) {
      if (!text.append(event)) {
        // The escapes of Printable are also JSON's.
        text.append(Printable.of(event.toString()).getBytes(UTF_8));
      }
      text.append(LINE_END);
    }
    return text;
  }
}
