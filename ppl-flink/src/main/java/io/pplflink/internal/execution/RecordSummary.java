package io.pplflink.internal.execution;

import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.runtime.metrics.JobErrorReporter;
import io.pplflink.internal.runtime.metrics.RecordCount;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells what became of a job's records. */
public final class RecordSummary {
  private RecordSummary() {}

  /** One line, from the results of the job's accumulators. */
  public static String line(Map<String, Object> accumulators, boolean restarted) {
    return Stream.of(RecordCount.values())
        .map(count -> total(count, accumulators) + " " + count.name().toLowerCase(Locale.ROOT))
        .collect(
            Collectors.joining(
                ", ",
                "Records: ",
                restarted ? " (a task that restarted counts from its checkpoint on)" : ""));
  }

  /** Rows are counted on their way into a sink, before it can refuse them. */
  private static long total(RecordCount count, Map<String, Object> accumulators) {
    long refused = JobErrorReporter.summary(accumulators).count(ErrorReporter.Kind.REFUSED);
    return count.in(accumulators) - (count == RecordCount.WRITTEN ? refused : 0);
  }
}
