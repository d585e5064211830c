package io.pplflink.internal.kafka.source;

import io.pplflink.internal.kafka.Brokers;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The thread on which a reader's {@link PartitionConsumer} runs, a little ahead of the reader. It
 * also wakes the reader at an interval, so that reports go on when no message comes.
 */
final class PartitionFetcher {
  private static final int POLLS_AHEAD = 2;
  private static final long STOP_TIMEOUT_MILLIS = 30_000;

  private final Duration interval;
  private final Thread thread;
  private final BlockingQueue<Consumer<PartitionConsumer>> commands = new LinkedBlockingQueue<>();
  private final BlockingQueue<List<FetchedMessages>> polls = new ArrayBlockingQueue<>(POLLS_AHEAD);

  private Iterator<FetchedMessages> taken = Collections.emptyIterator();
  private volatile CompletableFuture<Void> news = CompletableFuture.completedFuture(null);
  private volatile @Nullable Throwable failure;
  private volatile boolean stopped;

  PartitionFetcher(Brokers brokers, int reader, Duration interval, ConsumerMetrics metrics) {
    this.interval = interval;
    thread = new Thread(() -> run(brokers, reader, metrics), "ppl-kafka-fetcher-" + reader);
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  void add(List<AssignedPartition> partitions) {
    commands.add(consumer -> consumer.add(partitions));
  }

  void remove(AssignedPartition partition) {
    commands.add(consumer -> consumer.remove(partition));
  }

  void pause(AssignedPartition partition, boolean paused) {
    commands.add(consumer -> consumer.pause(partition, paused));
  }

  void commit(Map<TopicPartition, OffsetAndMetadata> offsets) {
    if (!offsets.isEmpty()) {
      commands.add(consumer -> consumer.commit(offsets));
    }
  }

  /** The next batch, or null if there is none now. */
  @Nullable FetchedMessages poll() throws Exception {
    if (!taken.hasNext()) {
      // Renewed before the queue is looked at, so that no news is missed.
      if (news.isDone()) {
        news = new CompletableFuture<>();
      }
      Throwable thrown = failure;
      if (thrown != null) {
        throw thrown instanceof Exception e ? e : new IOException("cannot fetch", thrown);
      }
      List<FetchedMessages> next = polls.poll();
      if (next == null) {
        return null;
      }
      taken = next.iterator();
    }
    return taken.next();
  }

  /** Completes when there may be something for the reader to do. */
  CompletableFuture<Void> available() {
    return taken.hasNext() || !polls.isEmpty() ? CompletableFuture.completedFuture(null) : news;
  }

  void wakeReader() {
    news.complete(null);
  }

  void stop() throws InterruptedException {
    stopped = true;
    commands.add(consumer -> {});
    polls.clear();
    thread.join(STOP_TIMEOUT_MILLIS);
  }

  private void run(Brokers brokers, int reader, ConsumerMetrics metrics) {
    try (var consumer = new PartitionConsumer(brokers, reader, metrics)) {
      while (!stopped) {
        obey(consumer, consumer.hasWork() ? 0 : interval.toMillis());
        List<FetchedMessages> fetched = stopped ? List.of() : consumer.poll(interval);
        while (!fetched.isEmpty()
            && !stopped
            && !polls.offer(fetched, interval.toMillis(), TimeUnit.MILLISECONDS)) {
          obey(consumer, 0);
        }
        wakeReader();
      }
      // The offsets of the last checkpoint are still to be committed.
      obey(consumer, 0);
    } catch (InterruptedException | RuntimeException | Error e) {
      failure = e;
      wakeReader();
    }
  }

  private void obey(PartitionConsumer consumer, long waitMillis) throws InterruptedException {
    for (Consumer<PartitionConsumer> command = commands.poll(waitMillis, TimeUnit.MILLISECONDS);
        command != null;
        command = commands.poll()) {
      command.accept(consumer);
    }
  }
}
