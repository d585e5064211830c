package io.pplflink.internal.runtime.queryset;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.expression.WholeRow;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Reshape;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.stage.StageErrorReporter;
import io.pplflink.internal.step.Stage;
import io.pplflink.internal.step.index.Candidates;
import io.pplflink.internal.step.index.FilterIndex;

/** Gives each row to the branches whose filters it passes. It leaves the row as it is. */
final class ForkRunner implements RowSink {
  private final FilterIndex index;
  private final RowSink[] branches;

  /** Opens a branch for rows in a layout, which it must not change. */
  interface Opener {
    RowSink open(Branch branch, Layout input);
  }

  ForkRunner(Branch.Fork fork, Limits limits, Opener opener) {
    var context = new RowContext(fork.layout(), (kind, description) -> {}, limits);

    index =
        new FilterIndex(
            fork.branches().stream().map(fork::testOf).toList(),
            name ->
                (name == null ? WholeRow.ALL : FieldRead.of(name, fork.schema())).compile(context));
    branches = new RowSink[fork.branches().size()];
    for (int i = 0; i < branches.length; i++) {
      int position = i;
      // Of thousands of queries, most may never meet a row.
      branches[i] =
          first -> {
            branches[position] = opener.open(fork.branches().get(position), fork.layout());
            branches[position].accept(first);
          };
    }
  }

  @Override
  public void accept(Row row) {
    Candidates found = index.find(row);
    for (int i = 0; i < found.size(); i++) {
      branches[found.get(i)].accept(row);
    }
  }

  /** Code for a branch: its guards on the row itself, and then its stage on a copy. */
  static RowSink compile(Branch branch, Layout input, StageErrorReporter errors, RowSink out) {
    Stage stage = branch.stage();
    var context = new RowContext(input, errors, stage.limits());
    Evaluator[] guards =
        branch.guards().stream().map(guard -> guard.compile(context)).toArray(Evaluator[]::new);
    var intoFrame = new Reshape(input, stage.frame());
    RowSink steps = stage.open(errors, out);
    return row -> {
      errors.nextRecord();
      for (Evaluator guard : guards) {
        if (!(guard.evaluate(row) instanceof Boolean holds && holds)) {
          return;
        }
      }
      steps.accept(intoFrame.copy(row));
    };
  }
}
