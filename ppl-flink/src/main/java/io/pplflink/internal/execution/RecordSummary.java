package io.pplflink.internal.execution;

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
        .map(count -> count.in(accumulators) + " " + count.name().toLowerCase(Locale.ROOT))
        .collect(
            Collectors.joining(
                ", ",
                "Records: ",
                restarted ? " (a task that restarted counts from its checkpoint on)" : ""));
  }
}
