package io.pplflink.internal.step.join;

import io.pplflink.internal.format.binary.RowCodec;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Reshape;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.step.Stage;
import io.pplflink.internal.step.group.GroupKey;
import io.pplflink.internal.value.ByteReader;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The right side of a join, small enough to travel with the job. Each task indexes it once. */
public final class HeldTable implements Serializable {
  private static final long serialVersionUID = 1;

  private final byte[] records;
  private final Layout recordLayout;
  private final Stage steps;
  private final GroupKey key;
  private transient @Nullable Map<ByteBuffer, List<Row>> byKey;

  /**
   * A table of the rows that some steps make of a source's records.
   *
   * @param records encoded rows, one after the other. Tables of one source share the array.
   */
  public HeldTable(byte[] records, Layout recordLayout, Stage steps, GroupKey key) {
    this.records = records;
    this.recordLayout = recordLayout;
    this.steps = steps;
    this.key = key;
  }

  Layout layout() {
    return steps.output();
  }

  /** The rows of each key, in their order. They must not be changed. */
  Map<ByteBuffer, List<Row>> index(ErrorReporter errors) {
    if (byKey == null) {
      Map<ByteBuffer, List<Row>> index = new HashMap<>();
      Function<Row, byte[]> keyOf = key.compile(new RowContext(layout(), errors, steps.limits()));
      RowSink add =
          row ->
              index
                  .computeIfAbsent(ByteBuffer.wrap(keyOf.apply(row)), unused -> new ArrayList<>(1))
                  .add(row);
      RowSink start = new Reshape(recordLayout, steps.frame()).into(steps.open(errors, add));
      for (var in = new ByteReader(records); in.position() < records.length; ) {
        start.accept(RowCodec.read(in));
      }
      index
          .values()
          .forEach(rows -> rows.sort(Comparator.comparing(OrderKeys::of, Arrays::compareUnsigned)));
      byKey = index;
    }
    return byKey;
  }
}
