package io.pplflink.internal.step.order;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.step.group.RunningLogic;
import org.jspecify.annotations.Nullable;

/** Running code that remembers only how many rows of its group it has seen. */
final class RowCounter implements RunningLogic.Running {
  /** Decides on a row, given its place in the group, counted from 1. */
  interface Rule {
    boolean keep(Row row, long place);
  }

  private final Rule rule;
  private long seen;

  RowCounter(Rule rule) {
    this.rule = rule;
  }

  @Override
  public boolean keep(Row row) {
    return rule.keep(row, ++seen);
  }

  @Override
  public Object memory() {
    return seen;
  }

  @Override
  public void recall(@Nullable Object memory) {
    seen = memory == null ? 0 : (Long) memory;
  }
}
