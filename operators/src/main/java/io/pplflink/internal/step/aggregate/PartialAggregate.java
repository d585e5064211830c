package io.pplflink.internal.step.aggregate;

import io.pplflink.internal.function.aggregate.Accumulator;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.value.Keys;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One group's key values and accumulators. */
final class PartialAggregate {
  final byte[] key;
  final Accumulator[] accumulators;
  final long windowEnd;
  private final @Nullable Object[] keyValues;
  private final long windowStart;

  PartialAggregate(
      byte[] key,
      @Nullable Object[] keyValues,
      Row member,
      boolean byWindow,
      List<Supplier<Accumulator>> empty) {
    this.key = key;
    this.keyValues = keyValues;
    windowStart = byWindow ? member.windowStart : Row.NO_TIME;
    windowEnd = byWindow ? member.windowEnd : Row.NO_TIME;

    accumulators = new Accumulator[empty.size()];
    Arrays.setAll(accumulators, i -> empty.get(i).get());
  }

  /** Notes another spelling of the key, of which the group shows the best. */
  void seeKey(@Nullable Object[] values, int count) {
    for (int i = 0; i < count; i++) {
      if (!Keys.isOnlySpelling(values[i])) {
        keyValues[i] = Keys.preferred(keyValues[i], values[i]);
      }
    }
  }

  @Nullable Object[] keyValues() {
    return keyValues;
  }

  Row toPartialRow() {
    Row row = inGroup(new Row(keyValues.length + accumulators.length));
    System.arraycopy(keyValues, 0, row.slots, 0, keyValues.length);
    for (int i = 0; i < accumulators.length; i++) {
      row.slots[keyValues.length + i] = accumulators[i].state();
    }
    return row;
  }

  Row inGroup(Row row) {
    row.time = windowStart;
    row.windowStart = windowStart;
    row.windowEnd = windowEnd;

    return row;
  }
}
