package io.pplflink.internal.step.aggregate;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.function.aggregate.Accumulator;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.value.DistinctKeys;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Groups by the bytes of their keys, numbered as they come. It is looked into once a row, mostly
 * outside the cache, so a row reaches its accumulators without touching its group.
 */
final class GroupTable {
  private final int accumulatorsPerGroup;
  private DistinctKeys keys = new DistinctKeys();
  private List<PartialAggregate> groups = new ArrayList<>();
  private List<Accumulator> accumulators = new ArrayList<>();

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the reads.
  private int prefetched;

  GroupTable(int accumulatorsPerGroup) {
    this.accumulatorsPerGroup = accumulatorsPerGroup;
  }

  int size() {
    return groups.size();
  }

  /** For a new key that is the {@link #size}, and the caller must {@link #add} its group next. */
  int numberOf(byte[] key, int length, int hash) {
    return keys.add(key, length, hash);
  }

  /**
   * Reads what the keys with these hashes will need, so that the processor waits for memory once
   * for all of them. Java has no instruction to prefetch.
   */
  void prefetch(int[] hashes) {
    int sum = 0;
    for (int hash : hashes) {
      sum += keys.guess(hash);
    }
    for (int hash : hashes) {
      int number = keys.guess(hash);
      sum += keys.firstByte(number);
      sum +=
          !accumulators.isEmpty() && accumulators.get(number * accumulatorsPerGroup).grows()
              ? 1
              : 0;
    }
    prefetched = sum;
  }

  void add(PartialAggregate group) {
    groups.add(group);
    Collections.addAll(accumulators, group.accumulators);
  }

  PartialAggregate get(int number) {
    return groups.get(number);
  }

  void accumulate(int number, Row row) {
    for (int i = 0; i < accumulatorsPerGroup; i++) {
      accumulators.get(number * accumulatorsPerGroup + i).add(row);
    }
  }

  /** Takes out the groups that pass, and gives them. The others get new numbers. */
  List<PartialAggregate> remove(Predicate<PartialAggregate> taken) {
    Map<Boolean, List<PartialAggregate>> parts =
        groups.stream().collect(Collectors.partitioningBy(taken));
    keys = new DistinctKeys();
    groups = new ArrayList<>();
    accumulators = new ArrayList<>();
    for (PartialAggregate kept : requireNonNull(parts.get(false))) {
      keys.add(kept.key, kept.key.length);
      add(kept);
    }
    return requireNonNull(parts.get(true));
  }
}
