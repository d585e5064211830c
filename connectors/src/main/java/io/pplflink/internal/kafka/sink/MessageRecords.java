package io.pplflink.internal.kafka.sink;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.value.Times;
import java.util.List;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.util.MathUtils;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.jspecify.annotations.Nullable;

/** Makes Kafka's records. Those of an ordered window share a partition, and so stay in order. */
final class MessageRecords implements KafkaRecordSerializationSchema<Message> {
  private static final long serialVersionUID = 1;

  private final String topic;

  // The latest window, whose bounds are slow to print.
  private long start = Row.NO_TIME;
  private long end = Row.NO_TIME;
  private transient List<Header> headers = List.of();

  MessageRecords(String topic) {
    this.topic = topic;
  }

  @Override
  public ProducerRecord<byte[], byte[]> serialize(
      Message message, KafkaSinkContext context, @Nullable Long eventTime) {
    byte[] key = message.key().length == 0 ? null : message.key();
    if (message.windowEnd() == Row.NO_TIME) {
      return new ProducerRecord<>(topic, key, message.value().length == 0 ? null : message.value());
    } else if (message.windowStart() != start || message.windowEnd() != end) {
      start = message.windowStart();
      end = message.windowEnd();
      headers = List.of(header("window_start", start), header("window_end", end));
    }
    Integer partition = null;
    if (message.ordered()) {
      int[] partitions = context.getPartitionsForTopic(topic);
      partition = partitions[MathUtils.murmurHash(Long.hashCode(start)) % partitions.length];
    }
    return new ProducerRecord<>(topic, partition, key, message.value(), headers);
  }

  private static Header header(String name, long millis) {
    return new RecordHeader(name, Times.printIso(Times.fromMillis(millis)).getBytes(UTF_8));
  }
}
