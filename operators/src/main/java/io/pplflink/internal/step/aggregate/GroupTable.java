package io.pplflink.internal.step.aggregate;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.value.KeyHash;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Groups by the bytes of their keys. It is looked into once a row, mostly outside the cache, so it
 * keeps the hashes in one array and allocates nothing to look a key up.
 */
final class GroupTable {
  private static final int FIRST_SIZE = 64;

  private int[] hashes = new int[FIRST_SIZE];
  private @Nullable PartialAggregate[] places = new PartialAggregate[FIRST_SIZE];
  private List<PartialAggregate> inOrderOfArrival = new ArrayList<>();

  int size() {
    return inOrderOfArrival.size();
  }

  @Nullable PartialAggregate get(byte[] key, int length) {
    int hash = KeyHash.of(key, 0, length);
    for (int at = hash & (places.length - 1);
        hashes[at] != 0;
        at = (at + 1) & (places.length - 1)) {
      PartialAggregate group = hashes[at] == hash ? places[at] : null;
      if (group != null && Arrays.equals(group.key, 0, group.key.length, key, 0, length)) {
        return group;
      }
    }
    return null;
  }

  /** Adds a group whose key is not there yet. */
  void add(PartialAggregate group) {
    inOrderOfArrival.add(group);
    if (2 * size() > places.length) {
      rebuild(2 * places.length);
    } else {
      place(group);
    }
  }

  /** Takes out the groups that pass, and gives them. */
  List<PartialAggregate> remove(Predicate<PartialAggregate> taken) {
    Map<Boolean, List<PartialAggregate>> parts =
        inOrderOfArrival.stream()
            .collect(Collectors.partitioningBy(taken, Collectors.toCollection(ArrayList::new)));
    inOrderOfArrival = requireNonNull(parts.get(false));
    rebuild(Math.max(FIRST_SIZE, 4 * Integer.highestOneBit(size())));
    return requireNonNull(parts.get(true));
  }

  private void rebuild(int length) {
    hashes = new int[length];
    places = new PartialAggregate[length];
    inOrderOfArrival.forEach(this::place);
  }

  private void place(PartialAggregate group) {
    int hash = KeyHash.of(group.key, 0, group.key.length);
    int at = hash & (places.length - 1);
    while (hashes[at] != 0) {
      at = (at + 1) & (places.length - 1);
    }
    hashes[at] = hash;
    places[at] = group;
  }
}
