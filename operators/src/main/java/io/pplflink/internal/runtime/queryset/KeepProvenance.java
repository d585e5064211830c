package io.pplflink.internal.runtime.queryset;

import io.pplflink.internal.row.Provenance;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.Step;

/** The last step of a source that many queries read. It lets their dead letters show the record. */
public enum KeepProvenance implements Step {
  STEP;

  @Override
  public Requirement needs(Requirement after) {
    return after;
  }

  @Override
  public RowSink compile(Requirement after, RowContext context, RowSink next) {
    Provenance record = context.errors().record();
    return row -> {
      row.provenance = record;
      next.accept(row);
    };
  }
}
