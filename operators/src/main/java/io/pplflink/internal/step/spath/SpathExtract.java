package io.pplflink.internal.step.spath;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.format.json.path.ValuePath;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.Missing;

/** {@code spath path=}: the one value that a path leads to in JSON text or an object, or null. */
public record SpathExtract(Expr input, ValuePath path) implements Expr {
  /**
   * Extracts a path such as {@code user.name}, {@code items{0}.sku} or {@code $['a.b']}.
   *
   * @throws PplException if the text is not a path
   */
  public static SpathExtract of(Expr input, String pathText) {
    return new SpathExtract(input, ValuePath.parse(pathText));
  }

  @Override
  public Type type() {
    return BasicType.ANY;
  }

  @Override
  public Requirement needs() {
    return input.needs();
  }

  @Override
  public Evaluator compile(RowContext context) {
    Evaluator document = input.compile(context);
    ValuePath.Extractor extractor = path.open(context.limits().recordDepth());
    return row -> {
      Object value = document.evaluate(row);
      Object found = extractor.extract(value);
      if (value != null && !extractor.wasValid()) {
        context.errors().failedConversion("spath", "JSON", value);
      }
      return Missing.orNull(found);
    };
  }
}
