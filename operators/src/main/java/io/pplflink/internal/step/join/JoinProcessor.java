package io.pplflink.internal.step.join;

import static io.pplflink.internal.value.Missing.MISSING;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.KeySet;
import io.pplflink.internal.step.group.GroupProcessor;
import io.pplflink.internal.syntax.Join;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Runs a {@link JoinLogic} on one key at a time. */
final class JoinProcessor implements GroupProcessor {
  private static final byte[] MATCHED = OrderKeys.at(0);
  private static final byte[] ONLY_RIGHT = OrderKeys.at(1);

  private final JoinLogic join;
  private final boolean ordered;
  private final Merge.Merger merger;
  private final BiPredicate<Row, Row> residual;
  private final long mostMatches;
  private final long mostHeld;
  private final RowSink out;
  private final List<Row> rights = new ArrayList<>();
  private final BitSet matched = new BitSet();

  JoinProcessor(
      JoinLogic join, boolean ordered, List<RowContext> inputs, Layout output, RowSink out) {
    this.join = join;
    this.ordered = ordered;
    this.out = out;
    RowContext left = inputs.get(JoinLogic.LEFT);
    Layout right = inputs.get(JoinLogic.RIGHT).layout();
    merger = join.merge().compile(left.layout(), right, output);
    Expr condition = join.residual();
    residual = condition == null ? (a, b) -> true : pairTest(condition, left, right);
    mostMatches = join.mostMatches();
    boolean everyPairMatches = condition == null && join.within() == null;
    mostHeld = everyPairMatches && !join.keepsUnmatchedRight() ? mostMatches : Long.MAX_VALUE;
  }

  @Override
  public void accept(int input, Row row) {
    if (input == JoinLogic.LEFT) {
      joinLeft(row);
    } else if (rights.size() < mostHeld) {
      rights.add(row);
    }
  }

  @Override
  public void finish() {
    for (int i = 0; join.keepsUnmatchedRight() && i < rights.size(); i++) {
      if (!matched.get(i)) {
        emit(null, rights.get(i));
      }
    }
    rights.clear();
    matched.clear();
  }

  private void joinLeft(Row left) {
    long matches = 0;
    for (int i = 0; i < rights.size() && matches < mostMatches; i++) {
      Row right = rights.get(i);
      if (isNearInTime(left, right) && residual.test(left, right)) {
        matches++;
        matched.set(i);
        if (join.kind() != Join.Kind.ANTI) {
          emit(left, join.onlyFilters() ? null : right);
        }
      }
    }
    if (matches == 0 && join.keepsUnmatchedLeft()) {
      emit(left, null);
    }
  }

  private boolean isNearInTime(Row left, Row right) {
    Long within = join.within();
    return within == null
        || (left.time != Row.NO_TIME
            && right.time != Row.NO_TIME
            && Math.abs(left.time - right.time) <= within);
  }

  /** Rows come in the left's order, then the right's; right rows with no match come last. */
  private void emit(@Nullable Row left, @Nullable Row right) {
    Row row = merger.merge(left, right);
    byte[] order = OrderKeys.of(row);
    if (left != null && right != null && mostMatches > 1) {
      order = OrderKeys.then(order, OrderKeys.of(right));
    }
    if (join.keepsUnmatchedRight()) {
      order = OrderKeys.then(left == null ? ONLY_RIGHT : MATCHED, order);
    }
    row.order = ordered ? order : null;
    out.accept(row);
  }

  private static BiPredicate<Row, Row> pairTest(Expr condition, RowContext left, Layout right) {
    var layout = new Layout(condition.needs().keys(), KeySet.none());
    Evaluator test = condition.compile(left.with(layout));
    int[] fromLeft = layout.keys().stream().mapToInt(left.layout()::slotOf).toArray();
    int[] fromRight = layout.keys().stream().mapToInt(right::slotOf).toArray();
    Row pair = layout.newRow();
    return (leftRow, rightRow) -> {
      for (int i = 0; i < fromLeft.length; i++) {
        pair.slots[i] =
            fromLeft[i] != Layout.NO_SLOT
                ? leftRow.slots[fromLeft[i]]
                : fromRight[i] != Layout.NO_SLOT ? rightRow.slots[fromRight[i]] : MISSING;
      }
      return Boolean.TRUE.equals(test.evaluate(pair));
    };
  }
}
