package io.pplflink.internal.function.aggregate;

import static java.util.Objects.requireNonNull;

import com.tdunning.math.stats.MergingDigest;
import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.value.Numbers;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A percentile: exact while the values are few, and from a t-digest after that. Its state is
 * whether all were integers, then the list of values or the digest's bytes.
 */
final class Percentile extends NumberAccumulator {
  static final int MOST_EXACT = 2000;
  static final int USUAL_COMPRESSION = 200;

  private final double percent;
  private final double compression;
  private final List<Number> values = new ArrayList<>();
  private @Nullable MergingDigest digest;
  private boolean integers = true;

  Percentile(Evaluator argument, double percent, double compression, ErrorReporter errors) {
    super("percentile", argument, errors);
    this.percent = percent;
    this.compression = compression;
  }

  @Override
  void addNumber(Number number) {
    integers &= !(number instanceof Double);
    if (digest == null && values.size() < MOST_EXACT) {
      values.add(number);
    } else {
      digest().add(number.doubleValue());
    }
  }

  @Override
  public Object state() {
    if (digest == null) {
      return List.of(integers, List.copyOf(values));
    }
    var bytes = new byte[digest.byteSize()];
    digest.asBytes(ByteBuffer.wrap(bytes));
    return List.of(integers, bytes);
  }

  @Override
  public void merge(@Nullable Object state) {
    List<?> parts = (List<?>) requireNonNull(state);
    integers &= (Boolean) parts.get(0);
    if (parts.get(1) instanceof byte[] bytes) {
      // Counting empties the digest's buffer, which would overflow if it gained centroids when
      // full.
      var unused = digest().centroidCount();
      digest().add(List.of(MergingDigest.fromBytes(ByteBuffer.wrap(bytes))));
    } else {
      ((List<?>) parts.get(1)).forEach(value -> addNumber((Number) value));
    }
  }

  @Override
  public @Nullable Object result() {
    if (digest != null) {
      double estimate = digest.quantile(percent / 100);
      return integers ? (Object) Math.round(estimate) : (Object) estimate;
    } else if (values.isEmpty()) {
      return null;
    }
    values.sort(Numbers::compare);
    Number value = values.get(Math.min(values.size() - 1, (int) (percent * values.size() / 100)));
    return integers ? value : (Object) (value.doubleValue() + 0.0);
  }

  private MergingDigest digest() {
    if (digest == null) {
      digest = new MergingDigest(compression);
      for (Number value : values) {
        digest.add(value.doubleValue());
      }
      values.clear();
    }
    return digest;
  }
}
