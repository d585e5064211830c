package io.pplflink.internal.function.aggregate;

import static java.util.Objects.requireNonNull;

import com.dynatrace.hash4j.distinctcount.HyperLogLog;
import com.dynatrace.hash4j.hashing.Hasher64;
import com.dynatrace.hash4j.hashing.Hashing;
import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.Keys;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the number of distinct keys with HyperLogLog. Its state is the list of their hashes
 * while that is smaller than a sketch, and then the sketch's bytes.
 */
final class DistinctEstimate extends ElementAccumulator {
  private static final int LOG_OF_BUCKETS = 14;
  private static final int MOST_LISTED = 256;

  /** Savepoints hold its hashes, so it never changes. */
  private static final Hasher64 HASH = Hashing.komihash5_0();

  private final Type type;
  private final ByteWriter key = new ByteWriter();
  private final Set<Long> hashes = new HashSet<>();
  private @Nullable HyperLogLog sketch;

  DistinctEstimate(Evaluator argument, Type type) {
    super(argument);
    this.type = type;
  }

  @Override
  void addElement(Object value) {
    key.clear();
    Keys.write(key, value, type);
    addHash(HASH.hashBytesToLong(key.buffer(), 0, key.length()));
  }

  @Override
  public Object state() {
    return sketch == null ? List.copyOf(hashes) : sketch.getState().clone();
  }

  @Override
  public void merge(@Nullable Object state) {
    if (state instanceof byte[] bytes) {
      sketch().add(HyperLogLog.wrap(bytes));
    } else {
      ((List<?>) requireNonNull(state)).forEach(hash -> addHash((Long) hash));
    }
  }

  @Override
  public Object result() {
    return sketch == null ? hashes.size() : Math.round(sketch.getDistinctCountEstimate());
  }

  private void addHash(long hash) {
    if (sketch != null) {
      sketch.add(hash);
    } else if (hashes.add(hash) && hashes.size() > MOST_LISTED) {
      sketch();
    }
  }

  private HyperLogLog sketch() {
    if (sketch == null) {
      sketch = HyperLogLog.create(LOG_OF_BUCKETS);
      hashes.forEach(sketch::add);
      hashes.clear();
    }
    return sketch;
  }
}
