package io.jumpwatch.output;

import io.jumpwatch.config.InputException;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Prints events in UTF-8, one to a line, buffered until {@link #flush}. Not thread-safe.
 *
 * <p>A failed write is an {@link UncheckedIOException}.
 */
public final class EventPrinter implements Consumer<Event> {
  private final Writer out;
  private final Function<Event, String> layout;
  private final @Nullable JsonLines json;
  private @Nullable ParquetEvents parquet;
  private String header = "";

  /**
   * {@code types} are those that may come, which settles the columns of CSV.
   *
   * @throws InputException for Parquet, which needs {@link #finishing}
   */
  public EventPrinter(EventFormat format, Set<EventType> types, OutputStream out) {
    requireLines(format);
    this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 15);
    json = format == EventFormat.JSONL ? new JsonLines(out) : null;
    if (format == EventFormat.CSV) {
      CsvRows rows = new CsvRows(types);
      layout = rows::row;
      // Even with no event, so that the file still loads as a table.
      write(rows.header() + "\n");
    } else if (format == EventFormat.TABLE && types.equals(Set.of(EventType.SHOCK_PROBABILITY))) {
      layout = ShockRows::row;
      header = ShockRows.HEADER + "\n";
    } else {
      layout = TableRows::row;
      header = TableRows.HEADER + "\n";
    }
  }

  /** A printer of any format, for a caller that calls {@link #finish} after its last event. */
  public static EventPrinter finishing(EventFormat format, Set<EventType> types, OutputStream out) {
    if (format != EventFormat.PARQUET) {
      return new EventPrinter(format, types, out);
    }
    EventPrinter printer = new EventPrinter(EventFormat.JSONL, types, out);
    try {
      printer.parquet = new ParquetEvents(types, out);
    } catch (IOException e) {
      throw failure(e);
    }
    return printer;
  }

  /** Refuses Parquet, for a command that does not finish a file. */
  public static void requireLines(@Nullable EventFormat format) {
    if (format == EventFormat.PARQUET) {
      throw new InputException(
          "only detect writes Parquet, and not with --follow: use --format jsonl or csv");
    }
  }

  @Override
  public void accept(Event event) {
    try {
      if (parquet != null) {
        parquet.write(event);
      } else if (json != null) {
        json.write(event);
      } else {
        write(header + layout.apply(event) + "\n");
        header = "";
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Ends the output. A Parquet file that is never finished cannot be mistaken for a whole one. */
  public void finish() {
    try {
      if (parquet != null) {
        parquet.finish();
      }
    } catch (IOException e) {
      throw failure(e);
    }
    flush();
  }

  /** Hands on every line printed so far. */
  public void flush() {
    try {
      if (json != null) {
        json.flush();
      }
      out.flush();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private void write(String text) {
    try {
      out.write(text);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException(
        new IOException("cannot write the events: " + cause.getMessage(), cause));
  }
}
