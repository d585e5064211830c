package io.pplflink.internal.step;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.FieldAccess;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Requirement;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gives several names the elements of one array, which is computed once. If it is null, so are
 * they.
 */
public record AssignEach(List<String> names, Expr values) implements Step {
  @Override
  public Requirement needs(Requirement after) {
    Requirement before = after;
    for (int i = names.size() - 1; i >= 0; i--) {
      before = before.beforeAssigning(names.get(i), Requirement.NONE);
    }
    return isSeen(after) ? before.plus(values.needs()) : after;
  }

  @Override
  public RowSink compile(Requirement after, RowContext context, RowSink next) {
    if (!isSeen(after)) {
      return next;
    }
    Evaluator computed = values.compile(context);
    int[] seen =
        IntStream.range(0, names.size()).filter(i -> after.overlaps(names.get(i))).toArray();
    List<FieldAccess> targets =
        names.stream().map(name -> new FieldAccess(context.layout(), name)).toList();
    return row -> {
      List<?> elements = (List<?>) computed.evaluate(row);
      for (int i : seen) {
        targets.get(i).set(row, elements == null ? null : elements.get(i));
      }
      next.accept(row);
    };
  }

  private boolean isSeen(Requirement after) {
    return names.stream().anyMatch(after::overlaps);
  }
}
