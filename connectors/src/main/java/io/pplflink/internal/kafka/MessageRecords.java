package io.pplflink.internal.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.value.Times;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.util.MathUtils;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Makes Kafka's records. Those of one window share a partition, and so stay in order. */
record MessageRecords(String topic) implements KafkaRecordSerializationSchema<Message> {
  @Override
  public ProducerRecord<byte[], byte[]> serialize(
      Message message, KafkaSinkContext context, @Nullable Long eventTime) {
    byte[] key = message.key().length == 0 ? null : message.key();
    if (message.windowEnd() == Row.NO_TIME) {
      return new ProducerRecord<>(topic, key, message.value().length == 0 ? null : message.value());
    }
    int[] partitions = context.getPartitionsForTopic(topic);
    int partition =
        partitions[MathUtils.murmurHash(Long.hashCode(message.windowStart())) % partitions.length];
    var record = new ProducerRecord<>(topic, partition, key, message.value());
    record
        .headers()
        .add("window_start", stamp(message.windowStart()))
        .add("window_end", stamp(message.windowEnd()));
    return record;
  }

  private static byte[] stamp(long millis) {
    return Times.printIso(Times.fromMillis(millis)).getBytes(UTF_8);
  }
}
