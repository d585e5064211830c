package io.pplflink.internal.execution;

import io.pplflink.internal.output.text.TerminalText;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.runtime.metrics.ErrorCounts;
import java.util.ArrayList;
import java.util.List;

/** Tells what a query could not use, with an example of each kind. */
public final class ErrorSummary {
  private ErrorSummary() {}

  /** A line for each kind that occurred. */
  public static List<String> lines(ErrorCounts errors) {
    List<String> lines = new ArrayList<>();
    for (ErrorReporter.Kind kind : ErrorReporter.Kind.values()) {
      long count = errors.count(kind);
      String what =
          count + " " + (count == 1 ? words(kind, "") + ": " : words(kind, "s") + ", such as: ");
      errors.example(kind).ifPresent(example -> lines.add(what + TerminalText.escape(example)));
    }
    return lines;
  }

  private static String words(ErrorReporter.Kind kind, String plural) {
    return switch (kind) {
      case MALFORMED -> "malformed record" + plural;
      case MISFIT -> "value" + plural + " did not fit";
      case LATE -> "late record" + plural + " left out";
      case TIMELESS -> "record" + plural + " with no readable time left out";
      case REFUSED -> "row" + plural + " refused by the sink";
    };
  }
}
