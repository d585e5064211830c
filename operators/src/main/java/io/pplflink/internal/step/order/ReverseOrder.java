package io.pplflink.internal.step.order;

import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.Step;
import io.pplflink.internal.value.ByteWriter;

/** Turns the order of the rows round. */
public record ReverseOrder() implements Step {
  @Override
  public Requirement needs(Requirement after) {
    return after;
  }

  @Override
  public boolean keepsOrder() {
    return false;
  }

  @Override
  public RowSink compile(Requirement after, RowContext context, RowSink next) {
    var out = new ByteWriter();
    return row -> {
      if (row.order != null) {
        out.clear();
        out.write(row.order);
        out.invertFrom(0);
        row.order = out.toArray();
      }
      next.accept(row);
    };
  }
}
