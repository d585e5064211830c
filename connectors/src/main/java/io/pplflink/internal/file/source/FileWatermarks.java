package io.pplflink.internal.file.source;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.row.Row;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkOutput;

/**
 * The watermark of several followed files: as of partitions, the least of those that are not idle.
 */
final class FileWatermarks {
  private final Supplier<WatermarkGenerator<Row>> generators;
  private final WatermarkOutput output;
  private final Map<String, OfFile> files = new HashMap<>();
  private boolean idle;

  FileWatermarks(Supplier<WatermarkGenerator<Row>> generators, WatermarkOutput output) {
    this.generators = generators;
    this.output = output;
  }

  void add(String name) {
    files.computeIfAbsent(name, unused -> new OfFile(generators.get()));
  }

  /** The file's last times still count for one more round. */
  void remove(String name) {
    if (files.containsKey(name)) {
      emit();
      files.remove(name);
    }
  }

  void see(String name, Row row, long time) {
    OfFile file = requireNonNull(files.get(name));
    idle = false;
    output.markActive();
    file.generator.onEvent(row, time, file);
  }

  void emit() {
    long leastActive = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (OfFile file : files.values()) {
      boolean wasIdle = file.idle;
      file.generator.onPeriodicEmit(file);
      idle &= file.idle && wasIdle;
      leastActive = file.idle ? leastActive : Math.min(leastActive, file.watermark);
      greatest = Math.max(greatest, file.watermark);
    }
    if (leastActive != Long.MAX_VALUE) {
      output.markActive();
      output.emitWatermark(new Watermark(leastActive));
    } else if (!idle) {
      idle = true;
      output.emitWatermark(new Watermark(greatest));
      output.markIdle();
    }
  }

  private static final class OfFile implements WatermarkOutput {
    final WatermarkGenerator<Row> generator;
    long watermark = Long.MIN_VALUE;
    boolean idle;

    OfFile(WatermarkGenerator<Row> generator) {
      this.generator = generator;
    }

    @Override
    public void emitWatermark(Watermark mark) {
      watermark = Math.max(watermark, mark.getTimestamp());
    }

    @Override
    public void markIdle() {
      idle = true;
    }

    @Override
    public void markActive() {
      idle = false;
    }
  }
}
