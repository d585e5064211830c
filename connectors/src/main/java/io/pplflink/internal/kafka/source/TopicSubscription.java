package io.pplflink.internal.kafka.source;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.kafka.Brokers;
import io.pplflink.internal.schema.Suggestions;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The topics that a source reads: those that it names, or else those that match a pattern. */
public record TopicSubscription(Brokers brokers, List<String> names, @Nullable Pattern pattern)
    implements Serializable {
  public boolean isOne() {
    return names.size() == 1;
  }

  public boolean hasGroup() {
    return brokers.has(ConsumerConfig.GROUP_ID_CONFIG);
  }

  String describe() {
    if (pattern != null) {
      return "the topic pattern '" + pattern + "'";
    }
    return (isOne() ? "the topic '" : "the topic list '") + String.join(", ", names) + "'";
  }

  boolean includes(String topic) {
    return pattern == null ? names.contains(topic) : pattern.matcher(topic).matches();
  }

  /** The offset after each partition's last committed message. Fails unless all have a leader. */
  Map<TopicPartition, Long> endOffsets() {
    var committed = new ListOffsetsOptions(IsolationLevel.READ_COMMITTED);
    Map<TopicPartition, Long> offsets = new HashMap<>();
    brokers
        .ask(admin -> admin.listOffsets(partitions(admin), committed).all())
        .forEach((partition, end) -> offsets.put(partition, end.offset()));
    return offsets;
  }

  /** No more readers than partitions, unless a pattern may find more topics as the job runs. */
  int readers(int parallelism, boolean endless) {
    int partitions = endOffsets().size();
    return Math.max(
        1, endless && pattern != null ? parallelism : Math.min(parallelism, partitions));
  }

  private Map<TopicPartition, OffsetSpec> partitions(Admin admin)
      throws ExecutionException, InterruptedException {
    Set<String> existing = admin.listTopics().names().get();
    for (String name : names) {
      if (!existing.contains(name)) {
        throw PplException.semantic(brokers + " has no topic '" + name + "'")
            .withHint(Suggestions.hint(name, new TreeSet<>(existing)));
      }
    }
    List<String> wanted =
        pattern == null ? names : existing.stream().filter(pattern.asMatchPredicate()).toList();
    Map<TopicPartition, OffsetSpec> partitions = new HashMap<>();
    for (TopicDescription topic : admin.describeTopics(wanted).allTopicNames().get().values()) {
      topic
          .partitions()
          .forEach(
              info ->
                  partitions.put(
                      new TopicPartition(topic.name(), info.partition()), OffsetSpec.latest()));
    }
    return partitions;
  }
}
