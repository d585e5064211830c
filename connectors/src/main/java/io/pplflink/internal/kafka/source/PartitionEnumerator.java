package io.pplflink.internal.kafka.source;

import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.runtime.metrics.Notices;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.api.connector.source.SplitsAssignment;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the readers' partitions those of the subscribed topics, and answers their reports with the
 * source's watermark. Reports are also its clock: every reader of an endless source sends them.
 */
final class PartitionEnumerator implements SplitEnumerator<PartitionSplit, EnumeratorState> {
  /** A broker that lacks a topic so soon after another has named it may not have heard of it. */
  private static final long NEWS_SPREADS_MILLIS = 5000;

  private static final long RETRY_MILLIS = 1000;

  private final SplitEnumeratorContext<PartitionSplit> context;
  private final TopicSubscription topics;
  private final boolean bounded;
  private final long discoveryInterval;
  private final PartitionDiscovery discovery;
  private final @Nullable SourceWatermark watermark;

  private final Map<TopicPartition, EnumeratorState.Known> known;
  private final Map<TopicPartition, PartitionSplit> unassigned = new LinkedHashMap<>();
  private final Map<TopicPartition, Integer> owners = new HashMap<>();
  private final Map<String, Long> foundAt = new HashMap<>();
  private final Map<Integer, WatermarkGroup.Result> lastSent = new HashMap<>();

  private final Set<Integer> toldOfEnd = new HashSet<>();

  private boolean started;
  private long generation;

  /** Whether the brokers have answered since this enumerator was made. */
  private boolean current;

  private boolean asking;
  private boolean failing;
  private long answeredAt;
  private volatile boolean closed;

  PartitionEnumerator(
      PartitionSource<?> source,
      SplitEnumeratorContext<PartitionSplit> context,
      EnumeratorState state) {
    this.context = context;
    topics = source.topics();
    bounded = source.end() != null;
    discoveryInterval = topics.brokers().discoveryIntervalMillis();
    discovery = new PartitionDiscovery(topics, source.start(), source.end());
    started = state.started();
    generation = state.generation();
    known = new HashMap<>(state.known());
    state.unassigned().forEach(split -> unassigned.put(split.partition(), split));
    WatermarkSettings settings = source.watermarks();
    watermark = settings == null ? null : new SourceWatermark(settings, PartitionEnumerator::now);
    if (watermark != null) {
      known.keySet().forEach(watermark::add);
    }
  }

  @Override
  public void start() {
    ask();
  }

  @Override
  public void handleSplitRequest(int reader, @Nullable String host) {}

  @Override
  public void addReader(int reader) {
    if (current) {
      assign();
    }
  }

  /** Flink calls this for every reader that restarts, also if it has no splits to give back. */
  @Override
  public void addSplitsBack(List<PartitionSplit> splits, int reader) {
    lastSent.remove(reader);
    toldOfEnd.remove(reader);
    if (watermark != null) {
      watermark.restart();
    }
    for (PartitionSplit split : splits) {
      if (isCurrent(split.partition(), split.generation())) {
        unassigned.put(split.partition(), split);
      }
    }
    addReader(reader);
  }

  @Override
  public void handleSourceEvent(int reader, SourceEvent event) {
    if (current && context.registeredReaders().containsKey(reader)) {
      answer(reader, (ReaderReport) event);
    }
    if (!bounded && !asking && isTimeToAsk()) {
      ask();
    }
  }

  @Override
  public EnumeratorState snapshotState(long checkpointId) {
    return new EnumeratorState(
        started, generation, Map.copyOf(known), List.copyOf(unassigned.values()));
  }

  @Override
  public void close() {
    closed = true;
    if (watermark != null) {
      watermark.close();
    }
    discovery.close();
  }

  private void answer(int reader, ReaderReport report) {
    List<ReaderReport.Status> withdrawn = new ArrayList<>();
    for (ReaderReport.Status status : report.partitions()) {
      if (!isCurrent(status.partition(), status.generation())) {
        withdrawn.add(status);
        continue;
      }
      owners.put(status.partition(), reader);
      if (watermark != null) {
        watermark.update(status);
      }
    }
    WatermarkGroup.Result time =
        watermark == null ? WatermarkGroup.Result.UNKNOWN : watermark.advance();
    boolean changed = !time.equals(lastSent.put(reader, time));
    // A bounded reader asks only about what it has restored, and may finish once it has an answer.
    if (changed || (!bounded && !withdrawn.isEmpty())) {
      context.sendEventToSourceReader(reader, new ReaderUpdate(time, withdrawn));
    }
  }

  private boolean isCurrent(TopicPartition partition, long generationOfSplit) {
    EnumeratorState.Known entry = known.get(partition);
    return entry != null && entry.generation() == generationOfSplit;
  }

  private boolean isTimeToAsk() {
    long waited = now() - answeredAt;
    if (failing) {
      return waited >= RETRY_MILLIS;
    }
    return (discoveryInterval > 0 && waited >= discoveryInterval)
        || (watermark != null && watermark.needsCheck());
  }

  private void ask() {
    asking = true;
    var request =
        new PartitionDiscovery.Request(
            Map.copyOf(known),
            watermark == null ? Set.of() : watermark.startCheck(),
            !started,
            !current,
            !current || discoveryInterval > 0,
            generation + 1);
    context.callAsync(
        () -> discovery.find(request),
        (findings, failure) -> {
          asking = false;
          answeredAt = now();
          if (failure == null) {
            accept(findings);
          } else if (!closed) {
            endure(failure);
          }
        });
  }

  /** An endless source outlasts an outage. */
  private void endure(Throwable failure) {
    if (failure instanceof PplException refusal) {
      throw refusal;
    }
    PplException explained = topics.brokers().failure(failure);
    if (bounded || !(failure.getCause() instanceof RetriableException)) {
      throw explained;
    } else if (!failing) {
      Notices.warn(explained.message() + "; the job waits for " + topics.describe());
    }
    failing = true;
  }

  private void accept(PartitionDiscovery.Findings findings) {
    failing = false;
    dropLostTopics(findings.topicIds());
    known.replaceAll(
        (partition, entry) ->
            new EnumeratorState.Known(
                entry.generation(),
                findings.topicIds().getOrDefault(partition.topic(), entry.topicId())));
    for (PartitionSplit split : findings.splits()) {
      String topic = split.partition().topic();
      Uuid topicId = requireNonNull(findings.topicIds().get(topic));
      generation = split.generation();
      foundAt.put(topic, now());
      known.put(split.partition(), new EnumeratorState.Known(generation, topicId));
      unassigned.put(split.partition(), split);
      if (watermark != null) {
        watermark.add(split.partition());
      }
    }
    if (watermark != null) {
      watermark.finishCheck(findings.ends());
    }
    started = true;
    current = true;
    assign();
  }

  private void dropLostTopics(Map<String, Uuid> existing) {
    foundAt.values().removeIf(time -> now() - time > NEWS_SPREADS_MILLIS);
    Set<String> notices = new TreeSet<>();
    for (TopicPartition partition : List.copyOf(known.keySet())) {
      Uuid topicId = existing.get(partition.topic());
      String loss = loss(partition, topicId);
      if (loss == null
          && topicId != null
          && requireNonNull(known.get(partition)).isReplacedBy(topicId)) {
        notices.add(
            "the topic '"
                + partition.topic()
                + "' has been deleted and made again under the job, which may have passed over its first messages");
      } else if (loss != null) {
        notices.add("the topic '" + partition.topic() + "' " + loss);
        known.remove(partition);
        unassigned.remove(partition);
        owners.remove(partition);
        if (watermark != null) {
          watermark.remove(partition);
        }
      }
    }
    notices.forEach(Notices::warn);
  }

  /** Why a partition is given up; null if it is not. */
  private @Nullable String loss(TopicPartition partition, @Nullable Uuid topicId) {
    if (!topics.includes(partition.topic())) {
      return "was read before, but is not in " + topics.describe() + "; it is read no more";
    } else if (topicId == null) {
      return foundAt.containsKey(partition.topic())
          ? null
          : "has been deleted, with any messages that were unread; the job goes on without it";
    }
    // A running reader has gone over to the new topic by itself.
    return !current && requireNonNull(known.get(partition)).isReplacedBy(topicId)
        ? "has been deleted, with any messages that were unread, and made again; it is read anew"
        : null;
  }

  private void assign() {
    chooseOwners();
    Set<Integer> readers = context.registeredReaders().keySet();
    Map<Integer, List<PartitionSplit>> assignment = new HashMap<>();
    for (PartitionSplit split : List.copyOf(unassigned.values())) {
      Integer owner = requireNonNull(owners.get(split.partition()));
      if (readers.contains(owner)) {
        assignment.computeIfAbsent(owner, unused -> new ArrayList<>()).add(split);
        unassigned.remove(split.partition());
      }
    }
    if (!assignment.isEmpty()) {
      context.assignSplits(new SplitsAssignment<>(assignment));
    }
    if (bounded) {
      readers.stream().filter(toldOfEnd::add).forEach(context::signalNoMoreSplits);
    }
  }

  /** Each goes to the reader with the fewest. Ties go round, so that a topic is spread as well. */
  private void chooseOwners() {
    int[] loads = new int[context.currentParallelism()];
    owners.values().forEach(reader -> loads[reader]++);
    int turn = known.size() - unassigned.size();
    for (TopicPartition partition : unassigned.keySet()) {
      if (!owners.containsKey(partition)) {
        int owner = turn++ % loads.length;
        for (int i = 0; i < loads.length; i++) {
          owner = loads[i] < loads[owner] ? i : owner;
        }
        loads[owner]++;
        owners.put(partition, owner);
      }
    }
  }

  private static long now() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }
}
