package io.pplflink.internal.unstable.kafka;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.unstable.kafka.PendingTransaction.Witness;
import java.io.IOException;
import java.lang.reflect.Field;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import org.apache.flink.api.connector.sink2.CommittingSinkWriter;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.StatefulSinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.connector.kafka.sink.TwoPhaseCommittingStatefulSink.PrecommittingStatefulSinkWriter;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.util.ExceptionUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;

/** The connector's writer, with an eye on the broker's answers. */
final class TopicSinkWriter<T>
    implements StatefulSinkWriter<T, KafkaWriterState>,
        CommittingSinkWriter<T, PendingTransaction> {
  private final String topic;
  private final PrecommittingStatefulSinkWriter<T, KafkaWriterState, KafkaCommittable> connector;
  private volatile @Nullable Witness firstStored;

  TopicSinkWriter(
      String topic,
      KafkaSink<T> sink,
      WriterInitContext context,
      Collection<KafkaWriterState> states) {
    this.topic = topic;
    connector =
        sink.restoreWriter(
            new WatchedContext(context, this::noteAnswer, this::endIfTooLarge), states);
    closeAdminClient();
  }

  @Override
  public void write(T message, SinkWriter.Context context)
      throws IOException, InterruptedException {
    try {
      connector.write(message, context);
    } catch (IOException | RuntimeException e) {
      endIfTooLarge(e);
      throw e;
    }
  }

  @Override
  public void flush(boolean endOfInput) throws IOException, InterruptedException {
    try {
      connector.flush(endOfInput);
    } catch (IOException | RuntimeException e) {
      endIfTooLarge(e);
      throw e;
    }
  }

  /** Follows a flush, so every message has had its answer. */
  @Override
  public Collection<PendingTransaction> prepareCommit() throws IOException, InterruptedException {
    Witness witness = firstStored;
    firstStored = null;
    long now = System.currentTimeMillis();
    return connector.prepareCommit().stream()
        .map(committable -> new PendingTransaction(committable, witness, now, false))
        .toList();
  }

  @Override
  public List<KafkaWriterState> snapshotState(long checkpoint) throws IOException {
    return connector.snapshotState(checkpoint);
  }

  @Override
  public void close() throws Exception {
    connector.close();
  }

  private void noteAnswer(RecordMetadata answer) {
    if (firstStored == null && answer.hasOffset()) {
      firstStored =
          new Witness(new TopicPartition(answer.topic(), answer.partition()), answer.offset());
    }
  }

  /** A message that is too large would be so after every restart. */
  private void endIfTooLarge(Exception failure) {
    var refusal = ExceptionUtils.findThrowable(failure, RecordTooLargeException.class);
    if (refusal.isPresent()) {
      throw new SuppressRestartsException(
          PplException.runtime(
                  "a message is too large for the topic '%s': %s"
                      .formatted(topic, refusal.get().getMessage()),
                  null)
              .withHint(
                  "raise max.message.bytes on the topic; or, for jdbc tables and dead letters, lower the sink's"
                      + " max_message_bytes to under it. Then start the job again from its checkpoint"));
    }
  }

  /**
   * Version 5.0 of the connector lists transactions at its start with a client that it never
   * closes, whose thread would outlive the task and keep the job's classes loaded.
   */
  private void closeAdminClient() {
    for (Field field : connector.getClass().getDeclaredFields()) {
      try {
        if (Admin.class.isAssignableFrom(field.getType())
            && field.trySetAccessible()
            && field.get(connector) instanceof Admin admin) {
          admin.close(Duration.ZERO);
          field.set(connector, null);
        }
      } catch (IllegalAccessException e) {
        throw new LinkageError("cannot close the Kafka connector's admin client", e);
      }
    }
  }
}
