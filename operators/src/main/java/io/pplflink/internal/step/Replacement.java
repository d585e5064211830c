package io.pplflink.internal.step;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.Values;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One pair of {@code replace}. With no star it replaces text wherever that occurs; with stars it
 * must match the whole value, and each star in the new text is what one in the old stood for.
 */
public record Replacement(Glob from, Glob to) implements Serializable {
  public Replacement {
    if (to.stars() != 0 && to.stars() != from.stars()) {
      throw PplException.semantic(
              "the new text has " + to.stars() + " stars, and the old has " + from.stars())
          .withHint("use as many stars in both, or none in the new text; \\* is a plain star");
    }
  }

  public static Replacement of(String from, String to) {
    return new Replacement(withEscapes(from), withEscapes(to));
  }

  /**
   * The operand with the replacement made, in each element if it is an array. What does not match
   * keeps its type.
   */
  public Expr in(Expr operand) {
    Type type = operand.type() == BasicType.STRING ? BasicType.STRING : BasicType.ANY;
    return DerivedExpressions.of(type, List.of(operand), (values, errors) -> apply(values[0]));
  }

  private @Nullable Object apply(@Nullable Object value) {
    if (value instanceof List<?> elements) {
      return elements.stream().map(this::apply).toList();
    } else if (value == null || value instanceof Map) {
      return value;
    }
    String text = Values.text(value);
    if (from.isExact()) {
      String old = from.literals().get(0);
      return !old.isEmpty() && text.contains(old)
          ? text.replace(old, to.toString())
          : text.equals(old) ? to.toString() : value;
    }
    List<String> captured = from.capture(text);
    return captured == null ? value : to.fill(captured);
  }

  private static Glob withEscapes(String pattern) {
    List<String> literals = new ArrayList<>();
    var literal = new StringBuilder();
    int at = 0;
    while (at < pattern.length()) {
      char c = pattern.charAt(at++);
      if (c == '*') {
        literals.add(literal.toString());
        literal.setLength(0);
      } else {
        boolean escapes =
            c == '\\' && (pattern.startsWith("*", at) || pattern.startsWith("\\", at));
        literal.append(escapes ? pattern.charAt(at++) : c);
      }
    }
    literals.add(literal.toString());
    return new Glob(literals);
  }
}
