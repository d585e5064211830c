package io.pplflink.internal.file.source;

import io.pplflink.internal.row.Limits;
import java.util.ArrayDeque;
import java.util.List;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/**
 * A Flink source of the blocks of some files. The operator that is chained to it decodes them,
 * because a source's reader has neither side outputs nor accumulators.
 */
record BlockSource(List<FileSplit> splits, FileSettings settings, Limits limits)
    implements Source<Block, FileSplit, List<FileSplit>> {

  @Override
  public Boundedness getBoundedness() {
    return Boundedness.BOUNDED;
  }

  @Override
  public SourceReader<Block, FileSplit> createReader(SourceReaderContext context) {
    return new SplitsReader(context, settings, limits);
  }

  @Override
  public SplitEnumerator<FileSplit, List<FileSplit>> createEnumerator(
      SplitEnumeratorContext<FileSplit> context) {
    return restoreEnumerator(context, splits);
  }

  @Override
  public SplitEnumerator<FileSplit, List<FileSplit>> restoreEnumerator(
      SplitEnumeratorContext<FileSplit> context, List<FileSplit> unassigned) {
    return new SplitQueue<>(context, new ArrayDeque<>(unassigned));
  }

  @Override
  public SimpleVersionedSerializer<FileSplit> getSplitSerializer() {
    return FileSplit.SERIALIZER;
  }

  @Override
  public SimpleVersionedSerializer<List<FileSplit>> getEnumeratorCheckpointSerializer() {
    return FileSplit.LIST_SERIALIZER;
  }
}
