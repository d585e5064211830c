package io.pplflink.internal.extension;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.source.DecodedRecord;
import io.pplflink.spi.RawRecord;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.flink.api.connector.source.SourceOutput;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceSplit;
import org.apache.flink.core.io.InputStatus;
import org.jspecify.annotations.Nullable;

/** Puts a decoder between a reader and each of its outputs. */
final class DecodingReader<S extends SourceSplit> implements SourceReader<DecodedRecord, S> {
  private final SourceReader<RawRecord, S> raw;
  private final RawRecordDecoder decoder;
  private final int task;
  private @Nullable MainOutput output;

  DecodingReader(SourceReader<RawRecord, S> raw, RawRecordDecoder decoder, int task) {
    this.raw = raw;
    this.decoder = decoder;
    this.task = task;
  }

  @Override
  public InputStatus pollNext(ReaderOutput<DecodedRecord> decoded) throws Exception {
    // Flink gives a reader the same output for as long as it runs.
    if (output == null) {
      output = new MainOutput(decoded);
    }
    return raw.pollNext(output);
  }

  @Override
  public void start() {
    raw.start();
  }

  @Override
  public List<S> snapshotState(long checkpoint) {
    return raw.snapshotState(checkpoint);
  }

  @Override
  public CompletableFuture<Void> isAvailable() {
    return raw.isAvailable();
  }

  @Override
  public void addSplits(List<S> splits) {
    raw.addSplits(splits);
  }

  @Override
  public void notifyNoMoreSplits() {
    raw.notifyNoMoreSplits();
  }

  @Override
  public void handleSourceEvents(SourceEvent event) {
    raw.handleSourceEvents(event);
  }

  @Override
  public void notifyCheckpointComplete(long checkpoint) throws Exception {
    raw.notifyCheckpointComplete(checkpoint);
  }

  @Override
  public void notifyCheckpointAborted(long checkpoint) throws Exception {
    raw.notifyCheckpointAborted(checkpoint);
  }

  @Override
  public void pauseOrResumeSplits(Collection<String> toPause, Collection<String> toResume) {
    raw.pauseOrResumeSplits(toPause, toResume);
  }

  @Override
  public void close() throws Exception {
    raw.close();
  }

  private class SplitOutput implements SourceOutput<RawRecord> {
    private final SourceOutput<DecodedRecord> decoded;
    private final RawRecordDecoder.Split split;

    SplitOutput(SourceOutput<DecodedRecord> decoded, String place) {
      this.decoded = decoded;
      split = new RawRecordDecoder.Split(place, decoded::collect);
    }

    @Override
    public void collect(RawRecord record) {
      decoder.decode(record, Row.NO_TIME, split);
    }

    @Override
    public void collect(RawRecord record, long timestamp) {
      decoder.decode(record, timestamp, split);
    }

    /** A reader knows nothing of the time field, so its own watermarks could only be wrong. */
    @Override
    public void emitWatermark(Watermark ignored) {}

    @Override
    public void markIdle() {
      decoded.markIdle();
    }

    @Override
    public void markActive() {
      decoded.markActive();
    }
  }

  private final class MainOutput extends SplitOutput implements ReaderOutput<RawRecord> {
    private final ReaderOutput<DecodedRecord> outputs;

    MainOutput(ReaderOutput<DecodedRecord> outputs) {
      super(outputs, "task " + task);
      this.outputs = outputs;
    }

    @Override
    public SourceOutput<RawRecord> createOutputForSplit(String id) {
      return new SplitOutput(outputs.createOutputForSplit(id), "split " + id);
    }

    @Override
    public void releaseOutputForSplit(String id) {
      outputs.releaseOutputForSplit(id);
    }
  }
}
