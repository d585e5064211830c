package io.pplflink.internal.kafka.source;

import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.runtime.metrics.Notices;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/** The questions that an enumerator has for the brokers. Each blocks until it is answered. */
final class PartitionDiscovery implements AutoCloseable {
  private final TopicSubscription topics;
  private final OffsetPosition start;
  private final @Nullable OffsetPosition end;
  private final Admin admin;

  /**
   * What to find out.
   *
   * @param known the partitions that the source has
   * @param silent those of them whose end is wanted
   * @param first whether the source has never looked before
   * @param restored whether a topic with another id than the known one has not been read at all
   * @param grows whether to take up partitions that are not known
   * @param generation that of the new splits
   */
  record Request(
      Map<TopicPartition, EnumeratorState.Known> known,
      Set<TopicPartition> silent,
      boolean first,
      boolean restored,
      boolean grows,
      long generation) {}

  /**
   * What was found.
   *
   * @param topicIds of every subscribed topic that exists
   * @param splits the new partitions, in the order of their names
   * @param ends of the silent partitions, after any open transaction
   */
  record Findings(
      Map<String, Uuid> topicIds, List<PartitionSplit> splits, Map<TopicPartition, Long> ends) {}

  PartitionDiscovery(TopicSubscription topics, OffsetPosition start, @Nullable OffsetPosition end) {
    this.topics = topics;
    this.start = start;
    this.end = end;
    admin = topics.brokers().openAdmin();
  }

  Findings find(Request request) throws ExecutionException, InterruptedException {
    Map<String, Uuid> topicIds = new HashMap<>();
    List<TopicPartition> added = new ArrayList<>();
    List<TopicPartition> silent = new ArrayList<>();
    for (TopicDescription topic : describe(request.known.keySet())) {
      topicIds.put(topic.name(), topic.topicId());
      for (int i = 0; i < topic.partitions().size(); i++) {
        var partition = new TopicPartition(topic.name(), i);
        EnumeratorState.Known known = request.known.get(partition);
        if (known == null
            ? request.grows
            : request.restored && known.isReplacedBy(topic.topicId())) {
          added.add(partition);
        } else if (request.silent.contains(partition)) {
          silent.add(partition);
        }
      }
    }
    return new Findings(
        topicIds,
        added.isEmpty() ? List.of() : splits(added, request),
        offsets(silent, OffsetSpec.latest(), IsolationLevel.READ_UNCOMMITTED));
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }

  private List<TopicDescription> describe(Set<TopicPartition> known)
      throws ExecutionException, InterruptedException {
    Set<String> names = new TreeSet<>(topics.names());
    if (topics.pattern() != null) {
      names.addAll(admin.listTopics().names().get());
      // The list also leaves out what may no longer be read, which must not pass for deleted.
      known.forEach(partition -> names.add(partition.topic()));
      names.removeIf(name -> !topics.includes(name));
    }
    Map<String, KafkaFuture<TopicDescription>> answers =
        admin.describeTopics(names).topicNameValues();
    List<TopicDescription> existing = new ArrayList<>();
    for (String name : names) {
      try {
        existing.add(requireNonNull(answers.get(name)).get());
      } catch (ExecutionException e) {
        if (!(e.getCause() instanceof UnknownTopicOrPartitionException)) {
          throw e;
        } else if (topics.pattern() == null) {
          throw PplException.runtime(topics.brokers() + " has no topic '" + name + "'", null);
        }
      }
    }
    return existing;
  }

  private List<PartitionSplit> splits(List<TopicPartition> added, Request request)
      throws ExecutionException, InterruptedException {
    // All that a later partition holds was written after the moment that such a start stands for.
    boolean isMoment =
        start == OffsetPosition.Named.LATEST || start instanceof OffsetPosition.Offsets;
    OffsetPosition from = isMoment && !request.first ? OffsetPosition.Named.EARLIEST : start;
    Map<TopicPartition, Long> starts = resolve(from, added);
    Map<TopicPartition, Long> stops = end == null ? Map.of() : stops(end, added);
    return added.stream()
        .map(
            partition ->
                new PartitionSplit(
                    partition,
                    request.generation,
                    starts.getOrDefault(partition, PartitionSplit.EARLIEST),
                    stops.getOrDefault(partition, end == null ? PartitionSplit.NO_STOP : 0)))
        .toList();
  }

  private Map<TopicPartition, Long> stops(OffsetPosition at, List<TopicPartition> partitions)
      throws ExecutionException, InterruptedException {
    IsolationLevel isolation = topics.brokers().isolation();
    Map<TopicPartition, Long> written = resolve(at, partitions);
    Map<TopicPartition, Long> readable = offsets(partitions, OffsetSpec.latest(), isolation);
    List<TopicPartition> open =
        partitions.stream()
            .filter(each -> written.getOrDefault(each, 0L) > requireNonNull(readable.get(each)))
            .toList();
    if (!open.isEmpty()) {
      Notices.warn(
          "a producer's transaction is open in %s at offset %d%s; %s"
              .formatted(
                  PartitionSplit.describe(open.get(0)),
                  readable.get(open.get(0)),
                  open.size() == 1 ? "" : ", and in " + (open.size() - 1) + " more partitions",
                  at == OffsetPosition.Named.LATEST
                      ? "reading ends there, and leaves out any messages after it"
                      : "reading waits for it to end"));
    }
    return at == OffsetPosition.Named.LATEST ? readable : written;
  }

  /** A partition that is left out of the result has the position at its very beginning. */
  private Map<TopicPartition, Long> resolve(
      OffsetPosition position, List<TopicPartition> partitions)
      throws ExecutionException, InterruptedException {
    if (position instanceof OffsetPosition.Offsets given) {
      return given.offsets();
    } else if (position == OffsetPosition.Named.EARLIEST) {
      return Map.of();
    } else if (position == OffsetPosition.Named.COMMITTED) {
      return committed();
    }
    IsolationLevel isolation = IsolationLevel.READ_UNCOMMITTED;
    // Asked first, so that no message can slip in between the two answers.
    Map<TopicPartition, Long> found = offsets(partitions, OffsetSpec.latest(), isolation);
    if (position instanceof OffsetPosition.At at) {
      found.putAll(offsets(partitions, OffsetSpec.forTimestamp(at.millis()), isolation));
    }
    return found;
  }

  private Map<TopicPartition, Long> committed() throws ExecutionException, InterruptedException {
    Map<TopicPartition, Long> found = new HashMap<>();
    admin
        .listConsumerGroupOffsets(topics.brokers().property(ConsumerConfig.GROUP_ID_CONFIG))
        .partitionsToOffsetAndMetadata()
        .get()
        .forEach(
            (partition, committed) -> {
              if (committed != null) {
                found.put(partition, committed.offset());
              }
            });
    return found;
  }

  private Map<TopicPartition, Long> offsets(
      List<TopicPartition> partitions, OffsetSpec spec, IsolationLevel isolation)
      throws ExecutionException, InterruptedException {
    Map<TopicPartition, Long> found = new HashMap<>();
    if (!partitions.isEmpty()) {
      admin
          .listOffsets(
              partitions.stream().collect(Collectors.toMap(each -> each, each -> spec)),
              new ListOffsetsOptions(isolation))
          .all()
          .get()
          .forEach((partition, info) -> found.put(partition, info.offset()));
      found.values().removeIf(offset -> offset < 0);
    }
    return found;
  }
}
