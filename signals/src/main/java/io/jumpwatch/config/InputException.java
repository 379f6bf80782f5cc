package io.jumpwatch.config;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A fault that the user can mend. Its message names the cause and the fix; the exit code is 2. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** A fault with this message. */
  public InputException(String message) {
    super(message);
  }

  /** A fault with this message, which must stand without its cause. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** A file that could not be used; {@code action} is a verb such as "read". */
  public static InputException cannot(String action, Path file, IOException cause) {
    String why = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    if (cause instanceof NoSuchFileException) {
      why = "no such file or folder; check the path";
    } else if (cause instanceof AccessDeniedException) {
      why = "permission denied";
    }
    return new InputException("cannot " + action + " " + file + ": " + why, cause);
  }
}
