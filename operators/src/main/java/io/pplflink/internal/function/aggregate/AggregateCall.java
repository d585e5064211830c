package io.pplflink.internal.function.aggregate;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.Arithmetic;
import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.ArrayType;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Type;
import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;

/** A call of an aggregate function. */
record AggregateCall(Type type, List<Expr> arguments, Requirement besides, Factory factory)
    implements Aggregator {
  /** Makes an empty accumulator from the code of the arguments. */
  @FunctionalInterface
  interface Factory extends Serializable {
    Accumulator create(Evaluator[] arguments, ErrorReporter errors);
  }

  static Aggregator of(Type type, Expr value, Factory factory) {
    return new AggregateCall(type, List.of(value), Requirement.NONE, factory);
  }

  /** The type of a value's elements; an aggregate takes those of an array one by one. */
  static Type elementType(Expr value) {
    return value.type() instanceof ArrayType array ? array.element() : value.type();
  }

  /** The {@link #elementType} of a value that must be able to hold numbers. */
  static Type numberType(String function, Expr value) {
    Type type = elementType(value);
    if (!Arithmetic.takes(type)) {
      throw PplException.semantic(function + " needs numbers, not " + type.label());
    }
    return type;
  }

  @Override
  public boolean isExtracted() {
    return arguments.get(0).isExtracted();
  }

  @Override
  public Requirement needs() {
    return Expr.needs(arguments).plus(besides);
  }

  @Override
  public Supplier<Accumulator> compile(RowContext context) {
    Evaluator[] compiled =
        arguments.stream().map(argument -> argument.compile(context)).toArray(Evaluator[]::new);
    return () -> factory.create(compiled, context.errors());
  }
}
