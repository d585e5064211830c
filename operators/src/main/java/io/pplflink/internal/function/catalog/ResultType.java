package io.pplflink.internal.function.catalog;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.expression.Arithmetic;
import io.pplflink.internal.expression.Casts;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.schema.ArrayType;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Type;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out the type of one call from its method's signature and its operands. */
final class ResultType {
  private final Overload overload;
  private final List<Expr> operands;

  /** What the method's type variable stands for. */
  private final Type variable;

  ResultType(Overload overload, List<Expr> operands) {
    this.overload = overload;
    this.operands = operands;
    List<Type> types = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      java.lang.reflect.Type declared = overload.parameter(i).genericType();
      Type given = operands.get(i).type();
      if (declared instanceof TypeVariable) {
        types.add(given);
      } else if (elementOf(declared) instanceof TypeVariable) {
        types.add(given instanceof ArrayType array ? array.element() : given);
      }
    }
    variable = types.isEmpty() ? BasicType.ANY : Casts.common(types);
  }

  /** The operands, with those of the type variable converted to its type. */
  List<Expr> converted() {
    return IntStream.range(0, operands.size())
        .mapToObj(
            i ->
                overload.parameter(i).genericType() instanceof TypeVariable
                    ? Casts.widen(operands.get(i), variable)
                    : operands.get(i))
        .toList();
  }

  Type of(java.lang.reflect.Type declared) {
    java.lang.reflect.Type element = elementOf(declared);
    if (element != null) {
      return new ArrayType(of(element));
    } else if (declared instanceof TypeVariable) {
      return variable;
    } else if (declared == Number.class) {
      return Arithmetic.widest(
          IntStream.range(0, operands.size())
              .filter(i -> overload.parameter(i).javaType() == Number.class)
              .mapToObj(i -> operands.get(i).type())
              .toList());
    }
    return requireNonNull(ValueKind.of((Class<?>) declared)).type();
  }

  private static java.lang.reflect.@Nullable Type elementOf(java.lang.reflect.Type declared) {
    return declared instanceof ParameterizedType list && list.getRawType() == List.class
        ? list.getActualTypeArguments()[0]
        : null;
  }
}
