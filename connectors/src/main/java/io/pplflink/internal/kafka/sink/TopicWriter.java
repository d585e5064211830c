package io.pplflink.internal.kafka.sink;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.kafka.Brokers;
import io.pplflink.internal.options.Section;
import io.pplflink.internal.runtime.JobOptions;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.Sinks;
import io.pplflink.internal.unstable.kafka.TopicSink;
import io.pplflink.internal.unstable.kafka.TransactionIds;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.DataStreamSink;
import org.apache.flink.streaming.api.environment.CheckpointConfig;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.jspecify.annotations.Nullable;

/** How messages reach a topic: the producer's settings, and its transactions. */
public final class TopicWriter {
  // A broker's default limit is on the whole batch, of which the value is not all.
  private static final long USUAL_MESSAGE_BYTES = 1_000_000;
  private static final int BATCH_OVERHEAD_BYTES = 1024;
  private static final int PRODUCER_BUFFER_BYTES = 32 << 20;
  // With Kafka's default of 16 KiB, most of the time goes into requests.
  private static final int USUAL_BATCH_BYTES = 128 << 10;
  // Flink's default, an hour, is more than brokers allow unless they are told to.
  private static final Duration TRANSACTION_TIMEOUT = Duration.ofMinutes(15);

  private enum Delivery {
    EXACTLY_ONCE,
    AT_LEAST_ONCE
  }

  private final String sinkName;
  private final String topic;
  private final Map<String, String> properties = new HashMap<>();
  private final int messageBytes;
  private final Delivery delivery;
  private final @Nullable String givenPrefix;
  private final long timeoutMillis;

  /** Reads the {@code kafka} section of the sink with this name. */
  public TopicWriter(String name, Section kafka) {
    kafka.allowOnly(
        "bootstrap_servers",
        "topic",
        "properties",
        "delivery",
        "transactional_id_prefix",
        "max_message_bytes");
    sinkName = name;
    topic = kafka.requiredText("topic");
    messageBytes =
        kafka.size("max_message_bytes", 1024, 1 << 30).orElse(USUAL_MESSAGE_BYTES).intValue();
    delivery = kafka.choice("delivery", Delivery.class).orElse(Delivery.EXACTLY_ONCE);
    givenPrefix = kafka.text("transactional_id_prefix").orElse(null);
    timeoutMillis =
        kafka
            .section("properties")
            .integer(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 1, Integer.MAX_VALUE)
            .orElse(TRANSACTION_TIMEOUT.toMillis());
    if (kafka.texts("bootstrap_servers").isEmpty()) {
      throw kafka.error("'bootstrap_servers' needs a value");
    }
    int batchBytes = messageBytes + BATCH_OVERHEAD_BYTES;
    properties.put(
        ProducerConfig.BOOTSTRAP_SERVERS_CONFIG,
        String.join(",", kafka.texts("bootstrap_servers")));
    properties.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Integer.toString(batchBytes));
    properties.put(
        ProducerConfig.BATCH_SIZE_CONFIG,
        Integer.toString(Math.min(batchBytes, USUAL_BATCH_BYTES)));
    properties.put(
        ProducerConfig.BUFFER_MEMORY_CONFIG,
        Integer.toString(Math.max(batchBytes, PRODUCER_BUFFER_BYTES)));
    properties.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, Long.toString(timeoutMillis));
    properties.putAll(kafka.section("properties").asTexts());
  }

  public String topic() {
    return topic;
  }

  /** The most bytes that a message's key and value may have together. */
  public int messageBytes() {
    return messageBytes;
  }

  /** Whether messages show only after a checkpoint. */
  public boolean commits() {
    return delivery == Delivery.EXACTLY_ONCE;
  }

  /** Fails if the topic plainly cannot be written. */
  public void verify() {
    new Brokers(properties).ask(admin -> admin.describeCluster().nodes());
  }

  /** Sends the messages from the tasks that make them. */
  public DataStreamSink<?> write(DataStream<Message> messages, OperatorName name) {
    StreamExecutionEnvironment env = messages.getExecutionEnvironment();
    if (commits()) {
      checkTimeout(env);
    }
    ReadableConfig job = env.getConfiguration();
    var sink =
        new TopicSink<>(
            topic,
            name.id(),
            Map.copyOf(properties),
            new MessageRecords(topic),
            commits() ? DeliveryGuarantee.EXACTLY_ONCE : DeliveryGuarantee.AT_LEAST_ONCE,
            givenPrefix != null && commits()
                ? new TransactionIds.Given(givenPrefix)
                : new TransactionIds.Derived(
                    "ppl-" + sinkName + "-" + topic,
                    job.getOptional(JobOptions.JOB_ID).orElse(null),
                    name.id()),
            job.get(JobOptions.IGNORE_LOST_TRANSACTIONS));
    return Sinks.beside(messages, sink, name);
  }

  /** A transaction is open from one checkpoint until the next is complete. */
  private void checkTimeout(StreamExecutionEnvironment env) {
    CheckpointConfig checkpoints = env.getCheckpointConfig();
    if (JobOptions.isBatch(env) || !checkpoints.isCheckpointingEnabled()) {
      return;
    }
    long apart =
        Math.max(checkpoints.getCheckpointInterval(), checkpoints.getMinPauseBetweenCheckpoints());
    if (timeoutMillis <= apart) {
      throw PplException.semantic(
              ("the sink '%s' would lose its rows: its transaction.timeout.ms is %d,"
                      + " and checkpoints, which commit its transactions, are %d ms apart")
                  .formatted(sinkName, timeoutMillis, apart))
          .withHint(
              "take checkpoints more often, or raise transaction.timeout.ms in its properties,"
                  + " up to the broker's transaction.max.timeout.ms");
    }
  }
}
