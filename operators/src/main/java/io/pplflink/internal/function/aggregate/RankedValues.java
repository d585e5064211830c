package io.pplflink.internal.function.aggregate;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.row.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the values of the first rows, or of the last, by some rank. Its state is the ranks and the
 * values, in turn.
 */
final class RankedValues implements Accumulator {
  private final Evaluator argument;
  private final Function<Row, byte @Nullable []> rank;
  private final int most;
  private final boolean last;
  private final Function<List<Object>, @Nullable Object> finish;
  private final List<byte[]> ranks = new ArrayList<>(1);
  private final List<Object> values = new ArrayList<>(1);

  /** A row whose rank is null is left out. {@code finish} gets the values, the best first. */
  RankedValues(
      Evaluator argument,
      Function<Row, byte @Nullable []> rank,
      int most,
      boolean last,
      Function<List<Object>, @Nullable Object> finish) {
    this.argument = argument;
    this.rank = rank;
    this.most = most;
    this.last = last;
    this.finish = finish;
  }

  @Override
  public void add(Row row) {
    Object value = argument.evaluate(row);
    byte[] place = value == null ? null : rank.apply(row);
    if (value != null && place != null) {
      insert(place, value);
    }
  }

  @Override
  public Object state() {
    return IntStream.range(0, ranks.size())
        .boxed()
        .flatMap(i -> Stream.of(ranks.get(i), values.get(i)))
        .toList();
  }

  @Override
  public void merge(@Nullable Object state) {
    List<?> parts = (List<?>) requireNonNull(state);
    for (int i = 0; i < parts.size(); i += 2) {
      insert((byte[]) parts.get(i), parts.get(i + 1));
    }
  }

  @Override
  public @Nullable Object result() {
    return finish.apply(List.copyOf(values));
  }

  /** Rows of one rank stand in the order in which they came. */
  private void insert(byte[] place, Object value) {
    int at = ranks.size();
    while (at > 0 && (Arrays.compareUnsigned(place, ranks.get(at - 1)) < 0) != last) {
      at--;
    }
    if (at < most) {
      ranks.add(at, place);
      values.add(at, value);
    }
    if (ranks.size() > most) {
      ranks.remove(most);
      values.remove(most);
    }
  }
}
