package io.pplflink.internal.runtime.metrics;

import io.pplflink.internal.row.ErrorReporter;
import java.io.Serializable;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How many errors of each kind there were, with an example of each. One thread reports. */
public final class ErrorCounts implements ErrorReporter, Serializable {
  private static final long serialVersionUID = 1;
  private static final int EXAMPLE_LENGTH = 300;

  private final long[] counts = new long[ErrorReporter.Kind.values().length];
  private final @Nullable String[] examples = new String[counts.length];

  @Override
  @SuppressWarnings("EnumOrdinal") // The arrays never outlive a job.
  public void report(ErrorReporter.Kind kind, Supplier<String> description) {
    if (counts[kind.ordinal()]++ == 0) {
      String text = description.get();
      examples[kind.ordinal()] =
          text.length() > EXAMPLE_LENGTH ? text.substring(0, EXAMPLE_LENGTH) + "..." : text;
    }
  }

  @SuppressWarnings("EnumOrdinal") // The arrays never outlive a job.
  public long count(ErrorReporter.Kind kind) {
    return counts[kind.ordinal()];
  }

  @SuppressWarnings("EnumOrdinal") // The arrays never outlive a job.
  public Optional<String> example(ErrorReporter.Kind kind) {
    return Optional.ofNullable(examples[kind.ordinal()]);
  }

  public void add(ErrorCounts other) {
    for (int i = 0; i < counts.length; i++) {
      counts[i] += other.counts[i];
      examples[i] = examples[i] == null ? other.examples[i] : examples[i];
    }
  }
}
