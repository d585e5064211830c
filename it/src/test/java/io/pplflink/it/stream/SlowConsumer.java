package io.pplflink.it.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** Makes a reader busy without using a core: a message takes as many milliseconds as its key. */
public final class SlowConsumer implements ConsumerInterceptor<byte[], byte[]> {
  /** The key {@code properties} of a source whose consumer takes one message at a time. */
  static String properties(String more) {
    return "properties: {interceptor.classes: %s, max.poll.records: 1, %s}"
        .formatted(SlowConsumer.class.getName(), more);
  }

  @Override
  public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> messages) {
    for (ConsumerRecord<byte[], byte[]> message : messages) {
      if (message.key() != null) {
        long millis = Long.parseLong(new String(message.key(), UTF_8));
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
      }
    }
    return messages;
  }

  @Override
  public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

  @Override
  public void configure(Map<String, ?> properties) {}

  @Override
  public void close() {}
}
