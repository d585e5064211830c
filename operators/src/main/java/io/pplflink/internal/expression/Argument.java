package io.pplflink.internal.expression;

import io.pplflink.diagnostic.PplException;
import org.jspecify.annotations.Nullable;

/** An argument of a call. What it means depends on the parameter that takes it. */
public interface Argument {
  /** The argument as a value. */
  Expr value();

  /** The argument as a bare word, such as {@code DAY}, or null if it is not one. */
  default @Nullable String word() {
    return null;
  }

  /** The zone in which its text is a time. */
  default TextZone zone() {
    return TextZone.UTC;
  }

  /** How many parameters it has as a lambda, or 0 if it cannot be one. */
  default int lambdaArity() {
    return 0;
  }

  /** The argument as a lambda, whose body is a condition or any value. */
  default Expr lambda(boolean condition) {
    throw PplException.semantic("this argument must be a lambda, such as x -> x + 1");
  }

  /** The error, pointing at this argument. */
  default PplException blame(PplException error) {
    return error;
  }
}
