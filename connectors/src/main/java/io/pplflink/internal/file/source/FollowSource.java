package io.pplflink.internal.file.source;

import io.pplflink.internal.row.Limits;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/** A Flink source of the blocks of a file that grows. Its one split is the position. */
record FollowSource(String path, FileSettings settings, Limits limits)
    implements Source<Block, FilePosition, List<FilePosition>> {
  @Override
  public Boundedness getBoundedness() {
    return Boundedness.CONTINUOUS_UNBOUNDED;
  }

  @Override
  public SourceReader<Block, FilePosition> createReader(SourceReaderContext context) {
    return new FollowReader(
        context, filePosition -> new Follower(Path.of(path), filePosition, settings, limits));
  }

  @Override
  public SplitEnumerator<FilePosition, List<FilePosition>> createEnumerator(
      SplitEnumeratorContext<FilePosition> context) {
    return restoreEnumerator(context, List.of(FilePosition.FIRST));
  }

  @Override
  public SplitEnumerator<FilePosition, List<FilePosition>> restoreEnumerator(
      SplitEnumeratorContext<FilePosition> context, List<FilePosition> unassigned) {
    return new SplitQueue<>(context, new ArrayDeque<>(unassigned));
  }

  @Override
  public SimpleVersionedSerializer<FilePosition> getSplitSerializer() {
    return FilePosition.SERIALIZER;
  }

  @Override
  public SimpleVersionedSerializer<List<FilePosition>> getEnumeratorCheckpointSerializer() {
    return FilePosition.LIST_SERIALIZER;
  }
}
