package io.pplflink.internal.step.order;

import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.group.RunningLogic;

/** Puts each row's place in its group, counted from 1, under a top-level key. */
public record Numbering(String key) implements RunningLogic {
  @Override
  public Requirement needsOfRows(Requirement after) {
    return after;
  }

  @Override
  public Running start(RowContext context) {
    return new RowCounter(
        (row, place) -> {
          context.layout().put(row, key, place);
          return true;
        });
  }
}
