package io.pplflink.internal.kafka.source;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.flink.connector.kafka.source.metrics.KafkaSourceReaderMetrics;
import org.apache.flink.metrics.groups.SourceReaderMetricGroup;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** The metrics of Flink's own Kafka source, guarded for a reader's two threads. */
final class ConsumerMetrics {
  private final KafkaSourceReaderMetrics metrics;
  private final boolean ofConsumer;
  private final Set<TopicPartition> partitions = new HashSet<>();

  /** Kafka's own metrics of the consumer are passed on if {@code ofConsumer}. */
  ConsumerMetrics(SourceReaderMetricGroup group, boolean ofConsumer) {
    metrics = new KafkaSourceReaderMetrics(group);
    this.ofConsumer = ofConsumer;
  }

  synchronized void addConsumer(KafkaConsumer<?, ?> consumer) {
    if (ofConsumer) {
      metrics.registerKafkaConsumerMetrics(consumer);
    }
    metrics.registerNumBytesIn(consumer);
  }

  synchronized void addPartition(TopicPartition partition) {
    if (partitions.add(partition)) {
      metrics.registerTopicPartition(partition);
    }
  }

  synchronized void removePartition(TopicPartition partition) {
    metrics.removeRecordsLagMetric(partition);
  }

  synchronized void fetched(KafkaConsumer<?, ?> consumer, Set<TopicPartition> from) {
    from.forEach(partition -> metrics.maybeAddRecordsLagMetric(consumer, partition));
    metrics.updateNumBytesInCounter();
  }

  synchronized void emitted(TopicPartition partition, long offset) {
    metrics.recordCurrentOffset(partition, offset);
  }

  synchronized void committed(Map<TopicPartition, OffsetAndMetadata> offsets) {
    metrics.recordSucceededCommit();
    offsets.forEach((partition, at) -> metrics.recordCommittedOffset(partition, at.offset()));
  }

  synchronized void commitFailed() {
    metrics.recordFailedCommit();
  }
}
