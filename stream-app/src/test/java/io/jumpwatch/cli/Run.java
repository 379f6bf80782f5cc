package io.jumpwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventJson;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;

/** What one command did, run in this process with its output piped. */
public record Run(int exitCode, String out, String err) {
  public static Run of(Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    int exitCode = new Main(out, err, false).run(words);
    return new Run(exitCode, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Runs a command that must succeed. */
  public static Run ok(Object... args) {
    return of(args).succeeded();
  }

  private Run succeeded() {
    assertThat(exitCode).as(err).isZero();
    return this;
  }

  /** Those of a command that succeeded. One that crashed would seem to have found none. */
  public List<Event> events() {
    return succeeded().out.lines().map(line -> EventJson.decode(line.getBytes(UTF_8))).toList();
  }
}
