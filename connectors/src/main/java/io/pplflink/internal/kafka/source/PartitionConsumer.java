package io.pplflink.internal.kafka.source;

import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.kafka.Brokers;
import io.pplflink.internal.runtime.metrics.Notices;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.LogTruncationException;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A Kafka consumer that accounts for every offset of its partitions. It never resets a position
 * without saying what was passed over, and no partition that is out of reach holds up another.
 */
final class PartitionConsumer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(PartitionConsumer.class);
  private static final long LAG_INTERVAL_NANOS = Duration.ofMillis(50).toNanos();
  private static final Duration STALL = Duration.ofSeconds(5);
  private static final Duration LAST_COMMIT_TIMEOUT = Duration.ofSeconds(10);

  private final KafkaConsumer<byte[], byte[]> consumer;
  private final ConsumerMetrics metrics;
  private final Map<TopicPartition, Cursor> cursors = new HashMap<>();

  /** Those whose earliest offset is being looked up. They are paused, so that it can be seen. */
  private final Set<Cursor> seeking = new LinkedHashSet<>();

  private List<FetchedMessages> fetched = new ArrayList<>();
  private boolean hasCommitted;
  private boolean warnedOfOutage;
  private long lagsReadAt = System.nanoTime();
  private long movedAt = System.nanoTime();

  private static final class Cursor {
    private final AssignedPartition partition;
    private long next;
    private long stop;
    private boolean paused;

    Cursor(AssignedPartition partition) {
      this.partition = partition;
      next = partition.split.offset();
      stop = partition.split.stop();
    }
  }

  PartitionConsumer(Brokers brokers, int reader, ConsumerMetrics metrics) {
    this.metrics = metrics;
    consumer = new KafkaConsumer<>(brokers.forConsumer(reader));
    metrics.addConsumer(consumer);
  }

  boolean hasWork() {
    return !cursors.isEmpty() || !fetched.isEmpty();
  }

  void add(List<AssignedPartition> partitions) {
    List<Cursor> added = partitions.stream().map(Cursor::new).toList();
    added.forEach(cursor -> seeking.remove(cursors.put(cursor.partition.id(), cursor)));
    consumer.assign(cursors.keySet());
    for (Cursor cursor : added) {
      TopicPartition id = cursor.partition.id();
      if (cursor.stop == PartitionSplit.COMMITTED) {
        cursor.stop = committed(id, 0);
      }
      if (cursor.next == PartitionSplit.COMMITTED) {
        cursor.next = committed(id, PartitionSplit.EARLIEST);
      }
      if (cursor.next < 0) {
        seekEarliest(cursor);
      } else {
        consumer.seek(id, cursor.next);
        applyPause(cursor);
        advance(cursor, List.of(), cursor.next, 0);
      }
    }
  }

  void remove(AssignedPartition partition) {
    Cursor cursor = cursorOf(partition);
    if (cursor != null) {
      cursors.remove(partition.id());
      seeking.remove(cursor);
      metrics.removePartition(partition.id());
      consumer.assign(cursors.keySet());
    }
  }

  void pause(AssignedPartition partition, boolean paused) {
    Cursor cursor = cursorOf(partition);
    if (cursor != null) {
      cursor.paused = paused;
      applyPause(cursor);
    }
  }

  /** These offsets are only for lag monitors, so a failure loses nothing. */
  void commit(Map<TopicPartition, OffsetAndMetadata> offsets) {
    hasCommitted = true;
    consumer.commitAsync(
        offsets,
        (done, failure) -> {
          if (failure == null) {
            metrics.committed(offsets);
          } else {
            metrics.commitFailed();
            LOG.warn("The consumer group's offsets were not committed", failure);
          }
        });
  }

  List<FetchedMessages> poll(Duration timeout) {
    if (!cursors.isEmpty()) {
      try {
        // The consumer does not return for a position that it has found.
        boolean hurry = !seeking.isEmpty() || !fetched.isEmpty();
        accept(consumer.poll(hurry ? timeout.dividedBy(5) : timeout));
        List.copyOf(seeking).forEach(this::finishSeek);
      } catch (OffsetOutOfRangeException e) {
        e.partitions().forEach(partition -> recover(requireNonNull(cursors.get(partition)), e));
      }
      watch();
    }
    List<FetchedMessages> result = fetched;
    fetched = new ArrayList<>();
    return result;
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(hasCommitted ? LAST_COMMIT_TIMEOUT : Duration.ZERO));
  }

  private void accept(ConsumerRecords<byte[], byte[]> records) {
    metrics.fetched(consumer, records.partitions());
    Map<TopicPartition, OffsetAndMetadata> positions = records.nextOffsets();
    // An interceptor may have dropped the positions, and markers alone come with no records.
    Set<TopicPartition> moved = new LinkedHashSet<>(records.partitions());
    moved.addAll(positions.keySet());
    for (TopicPartition partition : moved) {
      List<ConsumerRecord<byte[], byte[]>> messages = records.records(partition);
      OffsetAndMetadata position = positions.get(partition);
      long next = position == null ? consumer.position(partition) : position.offset();
      advance(requireNonNull(cursors.get(partition)), messages, next, 0);
    }
  }

  private void advance(
      Cursor cursor, List<ConsumerRecord<byte[], byte[]>> messages, long next, long expired) {
    boolean last = next >= cursor.stop;
    List<ConsumerRecord<byte[], byte[]>> wanted =
        last ? messages.stream().filter(each -> each.offset() < cursor.stop).toList() : messages;
    cursor.next = last ? Math.max(cursor.next, cursor.stop) : next;
    movedAt = System.nanoTime();
    fetched.add(new FetchedMessages(cursor.partition, wanted, cursor.next, expired, last));
    if (last) {
      remove(cursor.partition);
    }
  }

  private void recover(Cursor cursor, OffsetOutOfRangeException cause) {
    TopicPartition id = cursor.partition.id();
    OffsetAndMetadata fork =
        cause instanceof LogTruncationException cut ? cut.divergentOffsets().get(id) : null;
    if (fork == null) {
      seekEarliest(cursor);
    } else {
      Notices.warn(
          "%s has been cut back from offset %d to %d; reading goes on from there"
              .formatted(PartitionSplit.describe(id), cursor.next, fork.offset()));
      consumer.seek(id, fork);
      advance(cursor, List.of(), fork.offset(), 0);
    }
  }

  private void seekEarliest(Cursor cursor) {
    seeking.add(cursor);
    applyPause(cursor);
    consumer.seekToBeginning(List.of(cursor.partition.id()));
  }

  private void finishSeek(Cursor cursor) {
    TopicPartition id = cursor.partition.id();
    long earliest;
    try {
      earliest = consumer.position(id, Duration.ZERO);
    } catch (TimeoutException stillSeeking) {
      return;
    }
    long expired = cursor.next < 0 ? 0 : Math.max(0, Math.min(earliest, cursor.stop) - cursor.next);
    if (expired > 0) {
      Notices.warn(
          "%d messages of %s expired before they were read (offsets %d to %d); reading goes on from the earliest that is kept"
              .formatted(
                  expired, PartitionSplit.describe(id), cursor.next, cursor.next + expired - 1));
    } else if (earliest < cursor.next) {
      String news =
          "%s ends before offset %d, so it has been made again or cut back"
              .formatted(PartitionSplit.describe(id), cursor.next);
      if (cursor.stop != PartitionSplit.NO_STOP) {
        throw new SuppressRestartsException(PplException.runtime(news, null));
      }
      Notices.warn(news + "; it is read from its beginning");
    }
    seeking.remove(cursor);
    applyPause(cursor);
    advance(cursor, List.of(), earliest, expired);
  }

  private void watch() {
    long now = System.nanoTime();
    if (now - lagsReadAt >= LAG_INTERVAL_NANOS) {
      lagsReadAt = now;
      cursors.values().stream().filter(cursor -> !seeking.contains(cursor)).forEach(this::readLag);
    }
    if (now - movedAt >= STALL.toNanos()) {
      movedAt = now;
      cursors.values().stream()
          .filter(cursor -> cursor.stop != PartitionSplit.NO_STOP)
          .map(cursor -> cursor.partition.id().topic())
          .distinct()
          .forEach(this::requireTopic);
    }
  }

  private void readLag(Cursor cursor) {
    OptionalLong lag = consumer.currentLag(cursor.partition.id());
    cursor.partition.end = lag.isPresent() ? cursor.next + lag.getAsLong() : Long.MAX_VALUE;
  }

  /** No enumerator watches over a read that has an end, and it would wait for ever. */
  private void requireTopic(String topic) {
    try {
      if (consumer.partitionsFor(topic, STALL).isEmpty()) {
        throw new SuppressRestartsException(
            PplException.runtime("the topic '" + topic + "' was deleted while it was read", null));
      }
    } catch (TimeoutException e) {
      if (!warnedOfOutage) {
        Notices.warn("Kafka does not answer; the job waits for the topic '" + topic + "'");
      }
      warnedOfOutage = true;
    }
  }

  private void applyPause(Cursor cursor) {
    List<TopicPartition> one = List.of(cursor.partition.id());
    if (cursor.paused || seeking.contains(cursor)) {
      consumer.pause(one);
    } else {
      consumer.resume(one);
    }
  }

  private long committed(TopicPartition partition, long otherwise) {
    OffsetAndMetadata committed = consumer.committed(Set.of(partition)).get(partition);
    return committed == null ? otherwise : committed.offset();
  }

  private @Nullable Cursor cursorOf(AssignedPartition partition) {
    Cursor cursor = cursors.get(partition.id());
    return cursor != null && cursor.partition.equals(partition) ? cursor : null;
  }
}
