package io.pplflink.internal.step.expand;

import io.pplflink.internal.format.RecordDecoder;
import io.pplflink.internal.row.OnMalformed;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.step.Stage;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes several rows of one, each in its own place in the order, up to the limit for one record.
 */
public final class Copies {
  private final RowContext context;
  private final OnMalformed policy;
  private final RowSink next;

  public Copies(RowContext context, OnMalformed policy, RowSink next) {
    this.context = context;
    this.policy = policy;
    this.next = next;
  }

  /** Whether a step of the stage can find that a record makes too many rows. */
  public static boolean canSetAside(Stage stage) {
    return stage.steps().stream()
        .map(Stage.Resolved::step)
        .anyMatch(step -> step instanceof ExpandElements || step instanceof ExpandNested);
  }

  /**
   * Passes on a copy of the row for each element, after {@code change} has put the element in. A
   * record that is kept though it is past the limit gives one row, whose element is null.
   */
  public void forEach(
      Row row, List<@Nullable Object> elements, BiConsumer<Row, @Nullable Object> change) {
    long copies = row.copies * elements.size();
    if (copies > context.limits().rowsPerRecord()) {
      if (keeps(row)) {
        change.accept(row, null);
        next.accept(row);
      }
      return;
    }
    byte[] order = row.order;
    for (int i = 0; i < elements.size(); i++) {
      Row copy = i == elements.size() - 1 ? row : row.copy();
      copy.copies = copies;
      copy.order = order == null ? null : OrderKeys.then(order, OrderKeys.at(i));
      change.accept(copy, elements.get(i));
      next.accept(copy);
    }
  }

  private boolean keeps(Row row) {
    String reason =
        "rows_per_record: it would make more than " + context.limits().rowsPerRecord() + " rows";
    String text = context.errors().malformed(policy, reason);
    context.layout().put(row, RecordDecoder.ERROR, reason);
    if (text != null) {
      context.layout().put(row, RecordDecoder.RAW, text);
    }
    return policy == OnMalformed.KEEP;
  }
}
