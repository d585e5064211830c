package io.pplflink.internal.extension;

import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.runtime.metrics.JobErrorReporter;
import io.pplflink.internal.runtime.metrics.Notices;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichMapFunction;

/** Counts the dead letters of the rows that a sink refused. */
final class CountRefusals extends RichMapFunction<Row, Row> {
  private final boolean ofDeadLetters;
  private transient JobErrorReporter errors;
  private transient boolean warned;

  /** If what was refused is {@code ofDeadLetters}, it has been counted already. */
  CountRefusals(boolean ofDeadLetters) {
    this.ofDeadLetters = ofDeadLetters;
  }

  @Override
  public void open(OpenContext context) {
    errors = new JobErrorReporter(getRuntimeContext());
  }

  @Override
  public Row map(Row letter) {
    String cause =
        DeadLetters.LAYOUT.get(letter, "origin") + ": " + DeadLetters.LAYOUT.get(letter, "reason");
    if (!ofDeadLetters) {
      errors.report(ErrorReporter.Kind.REFUSED, () -> cause);
    } else if (!warned) {
      warned = true;
      Notices.warn("dead letters are being lost, as their sink refuses them: " + cause);
    }
    return letter;
  }
}
