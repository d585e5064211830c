package io.pplflink.internal.step.foreach;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.FieldMatcher;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.ArrayType;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.KeySet;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Type;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * The rounds of {@code foreach} over a pattern: the name of each match, and what its stars stand
 * for, sorted by name.
 */
public record MatchingNames(Glob pattern, KeySet skipped) implements Expr {
  @Override
  public Type type() {
    return new ArrayType(BasicType.ANY);
  }

  @Override
  public Requirement needs() {
    return Requirement.NONE.plus(pattern);
  }

  @Override
  public Evaluator compile(RowContext context) {
    var matches = new FieldMatcher(context.layout(), pattern);
    return row -> {
      SortedSet<String> names = new TreeSet<>(Names.ORDER);
      matches.forEach(row, (name, value) -> names.add(name));
      return names.stream()
          .filter(name -> !skipped.contains(name))
          .map(name -> List.of(name, matched(pattern, name)))
          .toList();
    };
  }

  /** What the stars of a pattern stand for in a name that it matches. */
  public static String matched(Glob pattern, String name) {
    return String.join("", requireNonNull(pattern.capture(name)));
  }
}
