package io.pplflink.internal.syntax;

import io.pplflink.diagnostic.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression as it was written. */
public sealed interface Expression {
  Span span();

  /**
   * A constant: null, a {@code Boolean}, a {@code Long}, a {@code BigInteger}, a {@code Double} or
   * a {@code String}; or any value that is bound to a parameter.
   */
  record Literal(@Nullable Object value, Span span) implements Expression {}

  /** A field, a lambda's parameter or a bare word such as {@code DAY}; without its backticks. */
  record Name(String text, Span span) implements Expression {}

  /**
   * A function or an operator. Operators are named by their symbol or keyword: {@code + - * / % =
   * != < <= > >= and or xor not negate in between like ilike regexp contains}. {@code and} and
   * {@code or} take any number of arguments. Forms with keywords are plain calls too: {@code
   * position(a in b)}, {@code extract(unit from t)}, and {@code case}, whose {@code else} is its
   * last argument.
   *
   * @param name in lower case
   */
  record Call(String name, List<Expression> arguments, Span span) implements Expression {
    /**
     * The name of the list in {@code query_string([title, 'body*'], ...)}, whose arguments are
     * names.
     */
    public static final String FIELD_LIST = "[]";
  }

  /** {@code cast(value as type)}, or a typed literal such as {@code date '2026-03-01'}. */
  record Cast(Expression value, Name type, Span span) implements Expression {}

  /** {@code interval 3 day}, or {@code 3d}, whose amount is a literal. */
  record Duration(Expression amount, Name unit, Span span) implements Expression {}

  /** {@code x -> x + 1}, as an argument. */
  record Lambda(List<Name> parameters, Expression body, Span span) implements Expression {}

  /**
   * A pipeline in square brackets.
   *
   * @param tested the values before {@code in}; empty for the other uses
   */
  record Subsearch(Use use, List<Expression> tested, Pipeline pipeline, Span span)
      implements Expression {
    /** What is asked of the subsearch's rows. */
    public enum Use {
      IN,
      EXISTS,
      SCALAR
    }
  }
}
