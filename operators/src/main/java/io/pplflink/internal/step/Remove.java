package io.pplflink.internal.step;

import io.pplflink.internal.row.FieldMatcher;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Requirement;

/** Removes the fields that match a name or a pattern. */
public record Remove(Glob removed) implements Step {
  @Override
  public Requirement needs(Requirement after) {
    return after;
  }

  @Override
  public RowSink compile(Requirement after, RowContext context, RowSink next) {
    var matches = new FieldMatcher(context.layout(), removed);
    return row -> {
      matches.remove(row);
      next.accept(row);
    };
  }
}
