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

/** A Flink source of the blocks of files that grow. Its one split has the position in each. */
record FollowSource(String path, boolean several, FileSettings settings, Limits limits)
    implements Source<FollowedBlock, FollowPositions, List<FollowPositions>> {
  @Override
  public Boundedness getBoundedness() {
    return Boundedness.CONTINUOUS_UNBOUNDED;
  }

  @Override
  public SourceReader<FollowedBlock, FollowPositions> createReader(SourceReaderContext context) {
    return new FollowReader(
        context,
        positions ->
            new Followers(
                Path.of(path), several, positions, settings, limits, Followers.BETWEEN_LISTINGS));
  }

  @Override
  public SplitEnumerator<FollowPositions, List<FollowPositions>> createEnumerator(
      SplitEnumeratorContext<FollowPositions> context) {
    return restoreEnumerator(context, List.of(FollowPositions.FIRST));
  }

  @Override
  public SplitEnumerator<FollowPositions, List<FollowPositions>> restoreEnumerator(
      SplitEnumeratorContext<FollowPositions> context, List<FollowPositions> unassigned) {
    return new SplitQueue<>(context, new ArrayDeque<>(unassigned));
  }

  @Override
  public SimpleVersionedSerializer<FollowPositions> getSplitSerializer() {
    return FollowPositions.SERIALIZER;
  }

  @Override
  public SimpleVersionedSerializer<List<FollowPositions>> getEnumeratorCheckpointSerializer() {
    return FollowPositions.LIST_SERIALIZER;
  }
}
