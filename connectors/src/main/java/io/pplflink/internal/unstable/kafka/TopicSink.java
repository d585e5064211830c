package io.pplflink.internal.unstable.kafka;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.apache.flink.api.common.serialization.SerializationSchema;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.api.connector.sink2.CommitterInitContext;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.StatefulSinkWriter;
import org.apache.flink.api.connector.sink2.SupportsCommitter;
import org.apache.flink.api.connector.sink2.SupportsWriterState;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetIdentifier;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacetProvider;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.connector.kafka.sink.TransactionNamingStrategy;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.streaming.api.connector.sink2.CommittableMessage;
import org.apache.flink.streaming.api.connector.sink2.SupportsPostCommitTopology;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * A {@link KafkaSink} with the same operators and state. It is built in each task, where the job's
 * id is known.
 *
 * @param operator the sink's id in its job
 * @param acceptsLoss whether a restored job goes on although a transaction of its checkpoint is
 *     lost
 */
public record TopicSink<T>(
    String topic,
    String operator,
    Map<String, String> properties,
    KafkaRecordSerializationSchema<T> records,
    DeliveryGuarantee guarantee,
    TransactionIds ids,
    boolean acceptsLoss)
    implements Sink<T>,
        SupportsWriterState<T, KafkaWriterState>,
        SupportsCommitter<PendingTransaction>,
        SupportsPostCommitTopology<PendingTransaction> {
  @Override
  public SinkWriter<T> createWriter(WriterInitContext context) throws IOException {
    return restoreWriter(context, List.of());
  }

  @Override
  public StatefulSinkWriter<T, KafkaWriterState> restoreWriter(
      WriterInitContext context, Collection<KafkaWriterState> states) throws IOException {
    String prefix = ids.prefix(context);
    EarlierTransactions.abort(
        states.stream()
            .filter(
                state ->
                    guarantee != DeliveryGuarantee.EXACTLY_ONCE
                        || !state.getTransactionalIdPrefix().equals(prefix))
            .toList(),
        properties);
    return new TopicSinkWriter<>(
        topic,
        connector(guarantee, prefix),
        context,
        states.stream().map(state -> EarlierTransactions.renamed(state, prefix)).toList());
  }

  /** Also a sink with no transactions has one, for those of a savepoint from when it had. */
  @Override
  public Committer<PendingTransaction> createCommitter(CommitterInitContext context) {
    return new TransactionCommitter(
        connector(DeliveryGuarantee.EXACTLY_ONCE, ids.prefix(context)).createCommitter(context),
        this,
        context.getRestoredCheckpointId().isPresent());
  }

  @Override
  public SimpleVersionedSerializer<KafkaWriterState> getWriterStateSerializer() {
    return connector(guarantee, operator).getWriterStateSerializer();
  }

  @Override
  public SimpleVersionedSerializer<PendingTransaction> getCommittableSerializer() {
    return new PendingTransaction.Serializer();
  }

  /** The connector adds no operator here: it keeps each committer in its writer's process. */
  @Override
  @SuppressWarnings("unchecked") // It does not look at the committables.
  public void addPostCommitTopology(DataStream<CommittableMessage<PendingTransaction>> committed) {
    connector(guarantee, operator)
        .addPostCommitTopology(
            (DataStream<CommittableMessage<KafkaCommittable>>) (DataStream<?>) committed);
  }

  /** The properties may hold secrets. */
  @Override
  public String toString() {
    return "the topic '" + topic + "'";
  }

  private KafkaSink<T> connector(DeliveryGuarantee delivery, String prefix) {
    var producer = new Properties();
    producer.putAll(properties);
    return KafkaSink.<T>builder()
        .setKafkaProducerConfig(producer)
        .setRecordSerializer(new NamingNoTopic<>(records))
        .setDeliveryGuarantee(delivery)
        .setTransactionalIdPrefix(prefix)
        .setTransactionNamingStrategy(TransactionNamingStrategy.POOLING)
        .build();
  }

  /**
   * To pool ids, the connector looks for open transactions among the producers of the topics that
   * are named here, which takes the right to read them. With none named, it looks among all the
   * transactions that it may describe.
   */
  private record NamingNoTopic<T>(KafkaRecordSerializationSchema<T> records)
      implements KafkaRecordSerializationSchema<T>, KafkaDatasetFacetProvider {
    @Override
    public void open(SerializationSchema.InitializationContext task, KafkaSinkContext context)
        throws Exception {
      records.open(task, context);
    }

    @Override
    public @Nullable ProducerRecord<byte[], byte[]> serialize(
        T message, KafkaSinkContext context, Long eventTime) {
      return records.serialize(message, context, eventTime);
    }

    @Override
    public Optional<KafkaDatasetFacet> getKafkaDatasetFacet() {
      return Optional.of(
          new DefaultKafkaDatasetFacet(DefaultKafkaDatasetIdentifier.ofTopics(List.of())));
    }
  }
}
