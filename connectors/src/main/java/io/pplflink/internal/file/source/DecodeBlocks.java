package io.pplflink.internal.file.source;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.runtime.metrics.JobErrorReporter;
import io.pplflink.internal.runtime.metrics.SourceMeter;
import io.pplflink.internal.source.ReadRequest;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Decodes the blocks of a file source, and runs the stage that follows it. */
final class DecodeBlocks extends AbstractStreamOperator<Row>
    implements OneInputStreamOperator<Block, Row> {
  private static final long serialVersionUID = 1;

  private final FileSettings settings;
  private final ReadRequest reading;
  private transient BlockDecoder decoder;

  DecodeBlocks(FileSettings settings, ReadRequest reading) {
    this.settings = settings;
    this.reading = reading;
  }

  @Override
  public void open() throws Exception {
    super.open();
    var errors = new JobErrorReporter(getRuntimeContext());
    decoder =
        new BlockDecoder(
            settings,
            reading,
            errors,
            new SourceMeter(getRuntimeContext()),
            errors.counting(letter -> output.collect(DeadLetters.TAG, new StreamRecord<>(letter))),
            row -> output.collect(new StreamRecord<>(row)));
  }

  @Override
  public void processElement(StreamRecord<Block> block) {
    try {
      decoder.decode(block.getValue(), () -> true);
    } catch (PplException e) {
      // The record will be just as malformed after a restart.
      throw new SuppressRestartsException(e);
    }
  }

  @Override
  public void close() throws Exception {
    if (decoder != null) {
      decoder.close();
    }
    super.close();
  }
}
