package io.pplflink.internal.step.shape;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.group.RunningLogic;
import org.jspecify.annotations.Nullable;

/**
 * Divides each field's count by that of the row with no field, which comes first and is dropped.
 *
 * @param result the key of the share
 */
public record Coverage(Expr field, Expr count, String result) implements RunningLogic {
  @Override
  public Requirement needsOfRows(Requirement after) {
    return after.onlyNames(name -> !name.equals(result)).plus(field.needs()).plus(count.needs());
  }

  @Override
  public Running start(RowContext context) {
    Evaluator readField = field.compile(context);
    Evaluator readCount = count.compile(context);
    return new Running() {
      private @Nullable Long rows;

      @Override
      public boolean keep(Row row) {
        Long own = (Long) requireNonNull(readCount.evaluate(row));
        if (readField.evaluate(row) == null) {
          rows = own;
          return false;
        }
        context.layout().put(row, result, own.doubleValue() / requireNonNull(rows));
        return true;
      }

      @Override
      public @Nullable Object memory() {
        return rows;
      }

      @Override
      public void recall(@Nullable Object memory) {
        rows = (Long) memory;
      }
    };
  }
}
