package io.pplflink.internal.extension;

import io.pplflink.internal.source.DecodedRecord;
import io.pplflink.spi.RawRecord;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SourceSplit;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/** A source whose readers decode its records, so that each split's watermark sees their times. */
record DecodingSource<S extends SourceSplit, C>(
    Source<RawRecord, S, C> raw, RawRecordDecoder.Settings settings)
    implements Source<DecodedRecord, S, C> {
  @Override
  public Boundedness getBoundedness() {
    return raw.getBoundedness();
  }

  @Override
  public SourceReader<DecodedRecord, S> createReader(SourceReaderContext context) throws Exception {
    return new DecodingReader<>(
        raw.createReader(context), new RawRecordDecoder(settings), context.getIndexOfSubtask());
  }

  @Override
  public SplitEnumerator<S, C> createEnumerator(SplitEnumeratorContext<S> context)
      throws Exception {
    return raw.createEnumerator(context);
  }

  @Override
  public SplitEnumerator<S, C> restoreEnumerator(SplitEnumeratorContext<S> context, C checkpoint)
      throws Exception {
    return raw.restoreEnumerator(context, checkpoint);
  }

  @Override
  public SimpleVersionedSerializer<S> getSplitSerializer() {
    return raw.getSplitSerializer();
  }

  @Override
  public SimpleVersionedSerializer<C> getEnumeratorCheckpointSerializer() {
    return raw.getEnumeratorCheckpointSerializer();
  }
}
