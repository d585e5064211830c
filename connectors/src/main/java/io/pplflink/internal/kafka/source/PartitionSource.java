package io.pplflink.internal.kafka.source;

import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.api.java.typeutils.ResultTypeQueryable;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.jspecify.annotations.Nullable;

/**
 * The Flink source of Kafka partitions. Flink's own cannot tell a partition that is silent from one
 * that it has not come to, never gives a partition up, and skips expired offsets without a word.
 * This one reads its savepoints, and keeps its metrics and its properties.
 *
 * @param end where reading stops; null if it never does
 * @param watermarks null if the source gives none
 */
record PartitionSource<T>(
    TopicSubscription topics,
    MessageFormat<T> format,
    OffsetPosition start,
    @Nullable OffsetPosition end,
    @Nullable WatermarkSettings watermarks)
    implements Source<T, PartitionSplit, EnumeratorState>, ResultTypeQueryable<T> {
  @Override
  public Boundedness getBoundedness() {
    return end == null ? Boundedness.CONTINUOUS_UNBOUNDED : Boundedness.BOUNDED;
  }

  @Override
  public TypeInformation<T> getProducedType() {
    return format.type();
  }

  @Override
  public SourceReader<T, PartitionSplit> createReader(SourceReaderContext context) {
    return new PartitionReader<>(this, context);
  }

  @Override
  public SplitEnumerator<PartitionSplit, EnumeratorState> createEnumerator(
      SplitEnumeratorContext<PartitionSplit> context) {
    return restoreEnumerator(context, EnumeratorState.NEW);
  }

  @Override
  public SplitEnumerator<PartitionSplit, EnumeratorState> restoreEnumerator(
      SplitEnumeratorContext<PartitionSplit> context, EnumeratorState state) {
    return new PartitionEnumerator(this, context, state);
  }

  @Override
  public SimpleVersionedSerializer<PartitionSplit> getSplitSerializer() {
    return new PartitionSplit.Serializer();
  }

  @Override
  public SimpleVersionedSerializer<EnumeratorState> getEnumeratorCheckpointSerializer() {
    return new EnumeratorState.Serializer();
  }
}
