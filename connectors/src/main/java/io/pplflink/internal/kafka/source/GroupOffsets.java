package io.pplflink.internal.kafka.source;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** The offsets that a reader commits to its consumer group when a checkpoint is complete. */
final class GroupOffsets {
  private final Map<TopicPartition, OffsetAndMetadata> finished = new HashMap<>();
  private final NavigableMap<Long, Map<TopicPartition, OffsetAndMetadata>> byCheckpoint =
      new TreeMap<>();

  void finished(AssignedPartition partition) {
    put(finished, partition);
  }

  void snapshot(long checkpointId, Collection<AssignedPartition> reading) {
    Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>(finished);
    reading.forEach(partition -> put(offsets, partition));
    byCheckpoint.put(checkpointId, offsets);
  }

  Map<TopicPartition, OffsetAndMetadata> complete(long checkpointId) {
    Map<TopicPartition, OffsetAndMetadata> offsets =
        byCheckpoint.getOrDefault(checkpointId, Map.of());
    byCheckpoint.headMap(checkpointId, true).clear();
    return offsets;
  }

  private static void put(Map<TopicPartition, OffsetAndMetadata> offsets, AssignedPartition of) {
    if (of.position >= 0) {
      offsets.put(of.id(), new OffsetAndMetadata(of.position));
    }
  }
}
