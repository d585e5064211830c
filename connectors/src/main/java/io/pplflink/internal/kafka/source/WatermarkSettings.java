package io.pplflink.internal.kafka.source;

import io.pplflink.internal.runtime.watermark.PartitionProgress;
import io.pplflink.internal.source.ReadRequest;
import io.pplflink.internal.step.window.Windows;
import java.io.Serializable;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.jspecify.annotations.Nullable;

/**
 * How an endless source keeps event time.
 *
 * @param timed whether the query waits for the watermark anywhere
 * @param windows the first windows of its rows, if they are known
 * @param group the same for the sources that share a watermark; null for one that is alone
 * @param maxAhead how many messages a reader may be ahead of the slowest partition; zero for any
 */
record WatermarkSettings(
    PartitionProgress progress,
    boolean timed,
    @Nullable Windows windows,
    @Nullable String group,
    long maxAhead)
    implements Serializable {
  private static final ConfigOption<Long> MAX_AHEAD =
      ConfigOptions.key("ppl.event-time.max-ahead")
          .longType()
          .defaultValue(500_000L)
          .withDescription(
              "How many messages a Kafka reader may read beyond the event time of the slowest partition that has a backlog. Zero is any number.");

  static WatermarkSettings of(PartitionProgress progress, ReadRequest reading, ReadableConfig job) {
    Windows windows = reading.windows();
    return windows != null || reading.needed().time() || reading.needed().order()
        ? new WatermarkSettings(progress, true, windows, reading.query(), job.get(MAX_AHEAD))
        : new WatermarkSettings(progress, false, null, null, 0);
  }

  /** Whether a move of the watermark can make a record late. */
  boolean closesWindows(long from, long to) {
    return timed
        && to > from
        && (windows == null || from == Long.MIN_VALUE || windows.firstEnd(from + 1) - 1 <= to);
  }
}
