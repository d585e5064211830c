package io.pplflink.internal.row;

import io.pplflink.internal.value.JsonOutput;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where a running query reports what it could not use, so that nothing vanishes unseen. */
@FunctionalInterface
public interface ErrorReporter {
  /** What can go wrong with data without failing a job. */
  enum Kind {
    /** A record that is not valid in its format, its declared types or the limits. */
    MALFORMED,
    /** A value that an operation could not use, and for which it gave null. */
    MISFIT,
    /** A record whose window had closed. */
    LATE,
    /** A record that a window could not place, because it has no readable time. */
    TIMELESS,
    /** A row that a sink's destination will never accept. */
    REFUSED
  }

  /** Counts one error. The description is only asked for when an example is kept. */
  void report(Kind kind, Supplier<String> description);

  /** Counts a match that was given up because it took too many steps. */
  default void overLimit(Supplier<String> description) {
    report(Kind.MISFIT, description);
  }

  /** The record that a source's stage is working on; null anywhere else. */
  default @Nullable Provenance record() {
    return null;
  }

  /** Counts a value that {@code user} could not read as what it {@code needed}. */
  default void failedConversion(String user, String needed, @Nullable Object value) {
    report(Kind.MISFIT, () -> user + " needs " + needed + ", got " + JsonOutput.PLAIN.text(value));
  }

  /**
   * Reports that a step finds the record behind its row malformed, and applies the policy.
   *
   * @return the record's text, if it is known
   * @throws PplException if the policy is to fail
   */
  default @Nullable String malformed(OnMalformed policy, String reason) {
    if (policy == OnMalformed.FAIL) {
      throw OnMalformed.failure("the query", reason);
    }
    report(Kind.MALFORMED, () -> reason);
    return null;
  }
}
