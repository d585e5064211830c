package io.pplflink.internal.expression;

import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.KeySet;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Type;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** An expression that is computed from the values of others. */
public record Computed(Type type, List<Expr> operands, Code code) implements Expr {
  /**
   * Makes the evaluator from those of the operands. It travels to the tasks with what it captures.
   */
  @FunctionalInterface
  public interface Code extends Serializable {
    Evaluator compile(Evaluator[] operands, RowContext context);
  }

  public Computed {
    operands = List.copyOf(operands);
  }

  /**
   * An expression whose value depends on its operands alone, so that it is a constant if they are.
   * One that reports an error stays as it is, to be counted when the job runs.
   */
  public static Expr pure(Type type, List<Expr> operands, Code code) {
    var computed = new Computed(type, operands, code);
    if (!operands.stream().allMatch(Constant.class::isInstance)) {
      return computed;
    }
    List<ErrorReporter.Kind> errors = new ArrayList<>();
    var context =
        new RowContext(
            new Layout(List.of(), KeySet.none()),
            (kind, description) -> errors.add(kind),
            Limits.DEFAULT);
    Object value = computed.compile(context).evaluate(new Row(0));
    return errors.isEmpty() ? new Constant(value, type) : computed;
  }

  @Override
  public boolean isExtracted() {
    return type.innermost() == BasicType.STRING && operands.stream().anyMatch(Expr::isExtracted);
  }

  @Override
  public Requirement needs() {
    return Expr.needs(operands);
  }

  @Override
  public Evaluator compile(RowContext context) {
    var compiled = new Evaluator[operands.size()];
    for (int i = 0; i < compiled.length; i++) {
      compiled[i] = operands.get(i).compile(context);
    }
    return code.compile(compiled, context);
  }
}
