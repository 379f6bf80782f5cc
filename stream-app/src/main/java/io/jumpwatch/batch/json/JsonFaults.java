package io.jumpwatch.batch.json;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import java.util.Collection;
import java.util.Objects;
import java.util.stream.Collectors;

/** What is wrong with a JSON file, in a user's words and not the parser's. */
public final class JsonFaults {
  private JsonFaults() {}

  /** A clause such as "it is cut short, at line 3". */
  public static String describe(JacksonException fault) {
    if (fault instanceof JsonMappingException mapping) {
      return describe(mapping);
    }
    int line = fault.getLocation() == null ? 1 : fault.getLocation().getLineNr();
    boolean cut =
        fault instanceof JsonEOFException
            || String.valueOf(fault.getOriginalMessage()).contains("end-of-input");
    return (cut ? "it is cut short, at line " : "it is not valid JSON at line ") + line;
  }

  private static String describe(JsonMappingException fault) {
    String field =
        fault.getPath().stream()
            .map(step -> Objects.requireNonNullElse(step.getFieldName(), "" + step.getIndex()))
            .collect(Collectors.joining("."));
    if (fault instanceof UnrecognizedPropertyException unknown) {
      Collection<Object> known = unknown.getKnownPropertyIds();
      return field
          + " is an unknown field, among "
          + known.stream().map(String::valueOf).sorted().collect(Collectors.joining(", "));
    }
    if (fault.getCause() instanceof RuntimeException invalid && invalid.getMessage() != null) {
      return (field.isEmpty() ? "" : "in " + field + ", ") + invalid.getMessage();
    }
    return field.isEmpty()
        ? "it is not one JSON object"
        : field + " is missing or of the wrong type";
  }
}
