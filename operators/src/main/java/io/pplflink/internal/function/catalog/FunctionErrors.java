package io.pplflink.internal.function.catalog;

import java.lang.reflect.InvocationTargetException;
import java.util.Objects;

/** Turns what a function threw into words. */
final class FunctionErrors {
  private FunctionErrors() {}

  /** Why a call failed. Errors of the JVM, but for a deep recursion, are no fault of a value. */
  static String describe(Throwable thrown) {
    Throwable cause =
        thrown instanceof InvocationTargetException call ? call.getTargetException() : thrown;
    if (cause instanceof Error fatal && !(fatal instanceof StackOverflowError)) {
      throw fatal;
    }
    return Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
  }
}
