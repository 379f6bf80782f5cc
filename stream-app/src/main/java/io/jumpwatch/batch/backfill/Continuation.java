package io.jumpwatch.batch.backfill;

import java.io.OutputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How a backfill joins the runs before and after it.
 *
 * @param load the state file to start from, if any
 * @param save where to write the final state, if anywhere; bars then stay open for the next run
 */
public record Continuation(@Nullable Path load, @Nullable OutputStream save) {
  /** A run that stands alone. */
  public static final Continuation NONE = new Continuation(null, null);
}
