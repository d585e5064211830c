package io.pplflink.internal.unstable;

import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.runtime.metrics.groups.AbstractMetricGroup;

/**
 * Flink's gauge of a split's watermark, for a source that works its watermarks out by itself. Flink
 * registers one that would never move, and has no public way to replace a metric.
 */
public final class SplitWatermarks {
  private SplitWatermarks() {}

  /** To be called after the reader has returned from {@code addSplits}. */
  public static void report(MetricGroup source, String splitId, Gauge<Long> watermark) {
    MetricGroup split = source.addGroup("split", splitId);
    if (split.addGroup("watermark") instanceof AbstractMetricGroup<?> flinks) {
      flinks.close();
    }
    split.addGroup("watermark").gauge("currentWatermark", watermark);
  }
}
