package io.pplflink.internal.function.scalar;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.Computed;
import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.format.json.path.ValueEditor;
import io.pplflink.internal.format.json.path.ValuePath;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.Values;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Changes a document at several paths, each with its own value. The document is the first operand.
 */
record JsonEdits(String function, Change change) implements Computed.Code {
  /** What stands at a path afterwards. */
  @FunctionalInterface
  interface Change extends Serializable {
    @Nullable Object apply(@Nullable Object old, @Nullable Object value);
  }

  /** Fails if a constant path is not one. */
  static Expr of(String function, Expr document, List<Expr> pathsAndValues, Change change) {
    for (int i = 0; i < pathsAndValues.size(); i += 2) {
      if (pathsAndValues.get(i) instanceof Constant path && path.value() != null) {
        ValuePath.parse(Values.text(path.value()));
      }
    }
    return Computed.pure(
        BasicType.STRING,
        Stream.concat(Stream.of(document), pathsAndValues.stream()).toList(),
        new JsonEdits(function, change));
  }

  @Override
  public Evaluator compile(Evaluator[] operands, RowContext context) {
    return row -> {
      Object document = operands[0].evaluate(row);
      try {
        return document == null ? null : edit(JsonTexts.require(document), operands, row);
      } catch (IllegalArgumentException | PplException e) {
        context.errors().report(ErrorReporter.Kind.MISFIT, () -> function + ": " + e.getMessage());
        return null;
      }
    };
  }

  private String edit(@Nullable Object document, Evaluator[] operands, Row row) {
    Object edited = document;
    for (int i = 1; i < operands.length; i += 2) {
      Object path = operands[i].evaluate(row);
      Object value = operands[i + 1].evaluate(row);
      if (path != null) {
        edited =
            ValueEditor.edit(
                edited, ValuePath.parse(Values.text(path)), old -> change.apply(old, value));
      }
    }
    return JsonOutput.PLAIN.text(edited);
  }
}
