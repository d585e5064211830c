package io.pplflink.internal.step.order;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.step.group.GroupKey;
import io.pplflink.internal.value.DistinctKeys;
import java.util.Arrays;
import java.util.function.Function;

/**
 * False for a row whose thread has seen {@code count} rows of its group, for rows that each thread
 * gets in their order. As a filter it reads only the key, so a source need not build the rest.
 *
 * @param mostBytes what it may remember. Past that it starts anew, and so lets more rows through.
 */
public record RepeatsFilter(GroupKey key, int count, long mostBytes) implements Expr {
  private static final int GROUP_OVERHEAD_BYTES = 48;

  /** Whether the key is only fields, to read which a second time cannot report an error. */
  public static boolean fits(GroupKey key) {
    return !key.byWindow() && key.values().stream().allMatch(FieldRead.class::isInstance);
  }

  @Override
  public Type type() {
    return BasicType.BOOLEAN;
  }

  @Override
  public Requirement needs() {
    return key.needs();
  }

  @Override
  public Evaluator compile(RowContext context) {
    Function<Row, byte[]> keyOf = key.compile(context);
    var seen = new SeenGroups();
    return row -> seen.admit(keyOf.apply(row));
  }

  private final class SeenGroups {
    private DistinctKeys groups = new DistinctKeys();
    private int[] admitted = new int[1];
    private long bytes;

    boolean admit(byte[] group) {
      if (bytes > mostBytes) {
        groups = new DistinctKeys();
        admitted = new int[1];
        bytes = 0;
      }
      int number = groups.add(group, group.length);
      if (number == admitted.length) {
        admitted = Arrays.copyOf(admitted, 2 * number);
      }
      if (admitted[number] == count) {
        return false;
      } else if (admitted[number]++ == 0) {
        bytes += group.length + GROUP_OVERHEAD_BYTES;
      }
      return true;
    }
  }
}
