package io.pplflink.internal.function.catalog;

import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.Argument;
import io.pplflink.internal.expression.Computed;
import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.function.Now;
import io.pplflink.internal.function.PplFunction;
import io.pplflink.internal.function.RowsTime;
import io.pplflink.internal.function.aggregate.Aggregator;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Type;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One method that is declared as a function. */
final class Overload {
  private static final Set<Class<?>> UNWRITTEN = Set.of(Now.class, RowsTime.class, ZoneId.class);

  private final Method method;
  private final PplFunction declaration;
  private final List<Parameter> all;
  private final List<Parameter> written;

  Overload(Method method) {
    this.method = method;
    method.setAccessible(true);
    declaration = method.getAnnotation(PplFunction.class);
    all = Stream.of(method.getParameters()).map(Parameter::of).toList();
    written = all.stream().filter(parameter -> !UNWRITTEN.contains(parameter.javaType())).toList();
  }

  Method method() {
    return method;
  }

  /** The parameter that takes the argument at this position, counting {@link Now}. */
  Parameter parameter(int position) {
    return all.get(Math.min(position, all.size() - 1));
  }

  boolean takes(int argumentCount) {
    return method.isVarArgs()
        ? argumentCount >= written.size() - 1
        : argumentCount == written.size();
  }

  /**
   * How much the arguments must be converted; at least {@link ValueKind#IMPOSSIBLE} if they cannot
   * be.
   */
  long cost(List<Argument> arguments) {
    long cost = 0;
    for (int i = 0; i < arguments.size(); i++) {
      cost += writtenParameter(i).cost(arguments.get(i));
    }
    return cost;
  }

  /** The error for arguments that this overload cannot take. */
  PplException mismatch(String name, List<Argument> arguments) {
    int at = 0;
    while (writtenParameter(at).cost(arguments.get(at)) < ValueKind.IMPOSSIBLE) {
      at++;
    }
    Parameter parameter = writtenParameter(at);
    String found =
        parameter.label().contains("->") ? "" : ", not " + arguments.get(at).value().type().label();
    return arguments
        .get(at)
        .blame(
            PplException.semantic(
                "argument " + (at + 1) + " of " + name + " must be " + parameter.label() + found));
  }

  /** As in {@code substring(text: text, start: integer)}. */
  String signature(String name) {
    return written.stream()
        .map(
            parameter ->
                parameter.name()
                    + (parameter.label().equals("any") || parameter.label().equals(parameter.name())
                        ? ""
                        : ": " + parameter.label())
                    + (parameter.repeats() ? "..." : ""))
        .collect(Collectors.joining(", ", name + "(", ")"));
  }

  Expr call(String name, List<Argument> arguments, @Nullable LocalDateTime queryStart) {
    if (method.getReturnType() == Expr.class) {
      return (Expr) plan(List.of(), arguments);
    }
    List<Expr> operands = new ArrayList<>();
    if (written.size() < all.size()) {
      operands.add(
          queryStart != null
              ? Constant.of(queryStart)
              : new Computed(
                  BasicType.TIMESTAMP, List.of(), (none, context) -> row -> Now.ofClock().time()));
    }
    if (written.size() + 1 < all.size()) {
      operands.add(new Constant(arguments.get(0).zone().ofLiterals(), BasicType.ANY));
    }
    for (int i = 0; i < arguments.size(); i++) {
      operands.add(writtenParameter(i).bind(arguments.get(i)));
    }
    var types = new ResultType(this, operands);
    Type result = types.of(method.getGenericReturnType());
    var call =
        new MethodCall(
            name,
            method.getDeclaringClass(),
            method.getName(),
            List.of(method.getParameterTypes()));
    List<Expr> converted = types.converted();
    return declaration.repeatable()
        ? Computed.pure(result, converted, call)
        : new Computed(result, converted, call);
  }

  Aggregator aggregate(List<Argument> arguments, Supplier<Expr> time) {
    return (Aggregator)
        plan(
            written.size() < all.size() ? List.of(new RowsTime(time.get())) : List.of(), arguments);
  }

  /** Runs a method that builds an expression or an aggregate. */
  private Object plan(List<Object> unwritten, List<Argument> arguments) {
    List<Object> values = new ArrayList<>(unwritten);
    for (int i = 0; i < arguments.size(); i++) {
      Parameter parameter = writtenParameter(i);
      Expr bound = parameter.bind(arguments.get(i));
      Object value =
          parameter.javaType() == Expr.class ? bound : parameter.constant(arguments.get(i), bound);
      if (value == null) {
        throw arguments
            .get(i)
            .blame(
                PplException.semantic(
                    "'" + parameter.name() + "' must be a constant " + parameter.label()));
      }
      values.add(value);
    }
    try {
      return requireNonNull(invoke(values.toArray()));
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof PplException mistake
          ? mistake
          : PplException.semantic(FunctionErrors.describe(e));
    }
  }

  /** Calls the method with one value for each argument. */
  @Nullable Object invoke(@Nullable Object[] values) throws ReflectiveOperationException {
    if (!method.isVarArgs()) {
      return method.invoke(null, values);
    }
    int fixed = all.size() - 1;
    Object rest = Array.newInstance(all.get(fixed).javaType(), values.length - fixed);
    for (int i = fixed; i < values.length; i++) {
      Array.set(rest, i - fixed, values[i]);
    }
    @Nullable Object[] packed = Arrays.copyOf(values, fixed + 1);
    packed[fixed] = rest;
    return method.invoke(null, packed);
  }

  private Parameter writtenParameter(int position) {
    return written.get(Math.min(position, written.size() - 1));
  }
}
