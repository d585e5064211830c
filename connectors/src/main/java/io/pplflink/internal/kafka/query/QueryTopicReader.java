package io.pplflink.internal.kafka.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.runtime.metrics.Notices;
import io.pplflink.internal.runtime.queryset.QueryFeed;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Reads a {@link QueryTopic} from its start, and then follows it. It has no thread of its own. */
final class QueryTopicReader implements QueryFeed.Reader {
  private static final Duration STEP = Duration.ofMillis(50);

  private final QueryTopic topic;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Map<String, String> texts = new HashMap<>();

  /** Where the topic ended when it was first reached; null before that. */
  private @Nullable Map<TopicPartition, Long> ends;

  private boolean loaded;
  private boolean failing;

  QueryTopicReader(QueryTopic topic) {
    this.topic = topic;
    Properties properties = topic.brokers().forConsumer(0);
    properties.setProperty(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    properties.remove(ConsumerConfig.GROUP_ID_CONFIG);
    properties.remove(ConsumerConfig.CLIENT_ID_CONFIG);
    consumer = new KafkaConsumer<>(properties);
  }

  @Override
  public @Nullable Map<String, String> poll(Duration wait) {
    long deadline = System.nanoTime() + wait.toNanos();
    boolean changed = false;
    do {
      try {
        changed = loaded ? take(Duration.ZERO) : load(wait.isZero() ? STEP : wait);
        failing = false;
      } catch (TimeoutException e) {
        // The next round asks again.
      } catch (InterruptException e) {
        throw e;
      } catch (KafkaException e) {
        if (!failing) {
          Notices.warn(
              topic.brokers().failure(e).message() + "; the live queries stay as they are");
        }
        failing = true;
        return null;
      }
    } while (!loaded && System.nanoTime() < deadline);
    return changed ? Map.copyOf(texts) : null;
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }

  /** True once all has been read that was there at first. */
  private boolean load(Duration wait) {
    if (ends == null) {
      List<TopicPartition> partitions =
          consumer.partitionsFor(topic.topic(), wait).stream()
              .map(info -> new TopicPartition(info.topic(), info.partition()))
              .toList();
      if (partitions.isEmpty()) {
        LockSupport.parkNanos(STEP.toNanos());
        return false;
      }
      consumer.assign(partitions);
      ends = consumer.endOffsets(partitions, wait);
    }
    take(STEP);
    loaded =
        ends.entrySet().stream()
            .allMatch(end -> consumer.position(end.getKey(), wait) >= end.getValue());
    return loaded;
  }

  private boolean take(Duration wait) {
    ConsumerRecords<byte[], byte[]> messages = consumer.poll(wait);
    for (ConsumerRecord<byte[], byte[]> message : messages) {
      String name = message.key() == null ? "" : new String(message.key(), UTF_8);
      // Command-line producers often cannot send a null.
      if (message.value() == null || message.value().length == 0) {
        texts.remove(name);
      } else {
        texts.put(name, new String(message.value(), UTF_8));
      }
    }
    return !messages.isEmpty();
  }
}
