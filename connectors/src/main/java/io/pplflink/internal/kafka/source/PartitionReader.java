package io.pplflink.internal.kafka.source;

import io.pplflink.internal.kafka.Brokers;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.metrics.RecordCount;
import io.pplflink.internal.runtime.watermark.PartitionProgress;
import io.pplflink.internal.runtime.watermark.PartitionTime;
import io.pplflink.internal.unstable.SplitWatermarks;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.core.io.InputStatus;
import org.apache.flink.metrics.Counter;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Emits what a {@link PartitionFetcher} brings, reports how far it has come, and passes on the
 * watermark that the enumerator answers with.
 */
final class PartitionReader<T> implements SourceReader<T, PartitionSplit> {
  private static final int MESSAGES_BETWEEN_CLOCK_READS = 64;

  /** Enough for a partition to go on at full speed until the next update. */
  private static final long MOST_SHARES_OF_MAX_AHEAD = 20;

  private final SourceReaderContext context;
  private final MessageFormat<T> format;
  private final boolean bounded;
  private final Duration maxFuture;
  private final long maxAhead;
  private final long reportIntervalNanos;
  private final ConsumerMetrics metrics;
  private final Counter messagesIn;
  private final Counter expired;
  private final PartitionFetcher fetcher;
  private final @Nullable GroupOffsets groupOffsets;
  private final Emitter emitter = new Emitter();

  private final Map<TopicPartition, AssignedPartition> partitions = new LinkedHashMap<>();

  /** These are read only when the enumerator has said that they still belong to the source. */
  private final List<AssignedPartition> restored = new ArrayList<>();

  private final List<AssignedPartition> withoutGauge = new ArrayList<>();
  private final long lateness;
  private boolean started;
  private boolean noMoreSplits;
  private long reportedAt;
  private WatermarkGroup.Result time = WatermarkGroup.Result.UNKNOWN;
  private boolean timeIsNew;
  private boolean idle;

  private @Nullable FetchedMessages batch;
  private List<ConsumerRecord<byte[], byte[]>> messages = List.of();
  private int index;

  PartitionReader(PartitionSource<T> source, SourceReaderContext context) {
    this.context = context;
    format = source.format();
    bounded = source.end() != null;
    WatermarkSettings settings = source.watermarks();
    maxFuture = (settings == null ? PartitionProgress.DEFAULT : settings.progress()).maxFuture();
    lateness =
        (settings == null ? PartitionProgress.DEFAULT : settings.progress()).lateness().toMillis();
    maxAhead = settings == null ? 0 : settings.maxAhead();
    Duration interval = reportInterval(context);
    reportIntervalNanos = interval.toNanos();
    reportedAt = System.nanoTime() - reportIntervalNanos;
    Brokers brokers = source.topics().brokers();
    metrics = new ConsumerMetrics(context.metricGroup(), brokers.registersConsumerMetrics());
    messagesIn = context.metricGroup().getIOMetricGroup().getNumRecordsInCounter();
    expired = RecordCount.EXPIRED.counter(context.metricGroup());
    fetcher = new PartitionFetcher(brokers, context.getIndexOfSubtask(), interval, metrics);
    groupOffsets = brokers.commitsOffsets() ? new GroupOffsets() : null;
  }

  /** A watermark takes two reports to come back. Many readers report less often, to spare RPCs. */
  private static Duration reportInterval(SourceReaderContext context) {
    long watermarks =
        context.getConfiguration().get(PipelineOptions.AUTO_WATERMARK_INTERVAL).toMillis();
    return Duration.ofMillis(
        Math.max(Math.max(10, Math.min(watermarks / 4, 250)), 2L * context.currentParallelism()));
  }

  @Override
  public void start() {
    started = true;
    fetcher.start();
  }

  @Override
  public void addSplits(List<PartitionSplit> splits) {
    List<AssignedPartition> added = new ArrayList<>();
    for (PartitionSplit split : splits) {
      var partition = new AssignedPartition(split, maxFuture);
      restored.remove(partitions.put(split.partition(), partition));
      metrics.addPartition(split.partition());
      format.start(split);
      added.add(partition);
      withoutGauge.add(partition);
    }
    if (started) {
      fetcher.add(added);
    } else {
      restored.addAll(added);
    }
  }

  @Override
  public void notifyNoMoreSplits() {
    noMoreSplits = true;
    fetcher.wakeReader();
  }

  @Override
  public void handleSourceEvents(SourceEvent event) {
    var update = (ReaderUpdate) event;
    for (ReaderReport.Status status : update.withdrawn()) {
      AssignedPartition partition = partitions.get(status.partition());
      if (partition != null && partition.split.generation() == status.generation()) {
        partitions.remove(status.partition());
        restored.remove(partition);
        fetcher.remove(partition);
      }
    }
    if (!restored.isEmpty()) {
      fetcher.add(List.copyOf(restored));
      restored.clear();
    }
    time = update.time();
    timeIsNew = true;
    partitions.values().forEach(this::align);
    fetcher.wakeReader();
  }

  @Override
  public InputStatus pollNext(ReaderOutput<T> output) throws Exception {
    if (index == messages.size() && !nextBatch(output)) {
      return noMoreSplits && partitions.isEmpty()
          ? InputStatus.END_OF_INPUT
          : InputStatus.NOTHING_AVAILABLE;
    }
    ConsumerRecord<byte[], byte[]> message = messages.get(index++);
    messagesIn.inc();
    emitter.emit(message);
    if (index % MESSAGES_BETWEEN_CLOCK_READS == 0) {
      exchangeNews(output);
    }
    return InputStatus.MORE_AVAILABLE;
  }

  @Override
  public CompletableFuture<Void> isAvailable() {
    return index < messages.size() ? CompletableFuture.completedFuture(null) : fetcher.available();
  }

  @Override
  public List<PartitionSplit> snapshotState(long checkpointId) {
    if (groupOffsets != null) {
      groupOffsets.snapshot(checkpointId, partitions.values());
    }
    return partitions.values().stream()
        .map(partition -> partition.rest(format.remembered(partition.id())))
        .toList();
  }

  @Override
  public void notifyCheckpointComplete(long checkpointId) {
    if (groupOffsets != null) {
      fetcher.commit(groupOffsets.complete(checkpointId));
    }
  }

  @Override
  public void close() throws InterruptedException {
    fetcher.stop();
  }

  /** Moves on to a batch that has messages, if there is one. */
  private boolean nextBatch(ReaderOutput<T> output) throws Exception {
    do {
      if (batch != null) {
        finish(batch, output);
      }
      batch = fetcher.poll();
      messages = batch == null ? List.of() : batch.messages();
      index = 0;
    } while (batch != null && messages.isEmpty());
    addGauges();
    exchangeNews(output);
    if (batch != null) {
      emitter.connect(batch.partition(), output);
    }
    return batch != null;
  }

  private void addGauges() {
    for (AssignedPartition partition : withoutGauge) {
      PartitionTime reached = partition.time;
      SplitWatermarks.report(
          context.metricGroup(),
          partition.split.splitId(),
          () ->
              reached.reached() == Row.NO_TIME ? Long.MIN_VALUE : reached.reached() - lateness - 1);
    }
    withoutGauge.clear();
  }

  private void finish(FetchedMessages emitted, ReaderOutput<T> output) {
    AssignedPartition partition = emitted.partition();
    partition.position = emitted.next();
    expired.inc(emitted.expired());
    if (!messages.isEmpty()) {
      metrics.emitted(partition.id(), messages.get(messages.size() - 1).offset());
    }
    if (emitted.last()) {
      emitter.connect(partition, output);
      format.finish(partition.id(), emitted.next(), emitter);
      partitions.remove(partition.id(), partition);
      if (groupOffsets != null) {
        groupOffsets.finished(partition);
      }
    } else if (maxAhead > 0) {
      partition.ahead.add(partition.time.reached(), messages.size());
      align(partition);
    }
  }

  /** The slowest partition with a backlog is never ahead, so some partition can always be read. */
  private void align(AssignedPartition partition) {
    long shares = Math.max(1, Math.min(partitions.size(), MOST_SHARES_OF_MAX_AHEAD));
    boolean tooFar = maxAhead > 0 && partition.ahead.beyond(time.slowest()) > maxAhead / shares;
    if (tooFar != partition.paused) {
      partition.paused = tooFar;
      fetcher.pause(partition, tooFar);
    }
  }

  private void exchangeNews(ReaderOutput<T> output) {
    if (timeIsNew) {
      timeIsNew = false;
      output.emitWatermark(new Watermark(time.watermark()));
      if (time.idle()) {
        output.markIdle();
      } else if (idle) {
        output.markActive();
      }
      idle = time.idle();
    }
    long now = System.nanoTime();
    if (now - reportedAt >= reportIntervalNanos && (!bounded || !restored.isEmpty())) {
      reportedAt = now;
      context.sendSourceEventToCoordinator(
          new ReaderReport(partitions.values().stream().map(AssignedPartition::status).toList()));
    }
  }

  /** Shows a partition the time of each of its records, before a step can change or drop it. */
  private final class Emitter implements Collector<T> {
    @SuppressWarnings("NullAway.Init") // Connected before each batch.
    private AssignedPartition partition;

    @SuppressWarnings("NullAway.Init") // Connected before each batch.
    private ReaderOutput<T> output;

    void connect(AssignedPartition next, ReaderOutput<T> current) {
      partition = next;
      output = current;
    }

    void emit(ConsumerRecord<byte[], byte[]> message) {
      format.decode(message, this);
      partition.position = message.offset() + 1;
    }

    @Override
    public void collect(T record) {
      long eventTime = format.timeOf(record);
      if (partition.time.see(eventTime)) {
        partition.timedRecords++;
        if (idle) {
          // No watermark of another reader may overtake this record.
          idle = false;
          output.markActive();
        }
      }
      output.collect(record, eventTime);
    }

    @Override
    public void close() {}
  }
}
