package io.pplflink.internal.function.catalog;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.Argument;
import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.LambdaExpr;
import io.pplflink.internal.function.Now;
import io.pplflink.internal.function.time.RelativeTime;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.value.Values;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Method;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A parameter of a declared function.
 *
 * @param javaType for a variable number of arguments, the type of one
 */
record Parameter(
    String name,
    Class<?> javaType,
    java.lang.reflect.Type genericType,
    boolean nullable,
    boolean repeats) {
  /** Reads an argument's value. It gives null, or throws, if the value does not fit. */
  @FunctionalInterface
  interface Reader {
    @Nullable Object read(Object value) throws ReflectiveOperationException;
  }

  static Parameter of(java.lang.reflect.Parameter declared) {
    AnnotatedType one =
        declared.getAnnotatedType() instanceof AnnotatedArrayType array
            ? array.getAnnotatedGenericComponentType()
            : declared.getAnnotatedType();
    return new Parameter(
        declared.getName(),
        declared.isVarArgs() ? declared.getType().getComponentType() : declared.getType(),
        one.getType(),
        one.isAnnotationPresent(Nullable.class),
        declared.isVarArgs());
  }

  /** What signatures and errors call the arguments that it takes. */
  String label() {
    ValueKind kind = ValueKind.of(javaType);
    if (kind != null) {
      return kind.label();
    } else if (lambdaArity() > 0) {
      return lambdaArity() == 1 ? "x -> ..." : "(x, y) -> ...";
    }
    return javaType == Expr.class ? "any" : javaType.isEnum() ? "word" : "text";
  }

  /** How much the argument must be converted; {@link ValueKind#IMPOSSIBLE} if it cannot be. */
  int cost(Argument argument) {
    if (lambdaArity() > 0) {
      return lambdaArity() == argument.lambdaArity() ? 0 : ValueKind.IMPOSSIBLE;
    } else if (javaType == Expr.class || javaType.isEnum()) {
      return 0;
    }
    return Objects.requireNonNullElse(ValueKind.of(javaType), ValueKind.TEXT)
        .cost(argument.value().type());
  }

  /** The argument as this parameter sees it. Words and constant patterns are checked here. */
  Expr bind(Argument argument) {
    if (lambdaArity() > 0) {
      return argument.lambda(javaType == Predicate.class);
    } else if (javaType.isEnum()) {
      return Constant.of(word(argument));
    }
    Expr value = takesTime() ? argument.zone().read(argument.value()) : argument.value();
    value = javaType == RelativeTime.class ? argument.zone().readInstant(value) : value;
    if (javaType != Expr.class && ValueKind.of(javaType) == null && value instanceof Constant) {
      constant(argument, value);
    }
    return value;
  }

  /** The Java value of an argument that must be known when planning. */
  @Nullable Object constant(Argument argument, Expr bound) {
    if (!(bound instanceof Constant constant)) {
      throw argument.blame(PplException.semantic("'" + name + "' must be a constant"));
    }
    try {
      return constant.value() == null ? null : reader(Limits.DEFAULT).read(constant.value());
    } catch (ReflectiveOperationException e) {
      throw argument.blame(PplException.semantic(FunctionErrors.describe(e)));
    }
  }

  /** A reader for one thread. */
  Reader reader(Limits limits) {
    ValueKind kind = ValueKind.of(javaType);
    if (kind != null) {
      return kind::read;
    } else if (javaType == ZoneId.class) {
      return zone -> zone;
    } else if (javaType == Now.class) {
      return time -> new Now((LocalDateTime) time);
    } else if (javaType == Predicate.class) {
      return closure ->
          (Predicate<@Nullable Object>)
              x -> Objects.equals(((LambdaExpr.Closure) closure).call(x), true);
    } else if (javaType == Function.class) {
      return closure ->
          (Function<@Nullable Object, @Nullable Object>) ((LambdaExpr.Closure) closure)::call;
    } else if (javaType == BiFunction.class) {
      return closure ->
          (BiFunction<@Nullable Object, @Nullable Object, @Nullable Object>)
              ((LambdaExpr.Closure) closure)::call;
    } else if (javaType.isEnum()) {
      List<?> constants = List.of(javaType.getEnumConstants());
      List<String> words = words();
      return word -> constants.get(words.indexOf((String) word));
    }
    return new Compiling(javaType, limits);
  }

  private boolean takesTime() {
    ValueKind kind = ValueKind.of(javaType);
    boolean takesAny = kind == ValueKind.ANY || javaType == Expr.class;
    return takesAny ? name.equals("time") : kind != null && kind.type().isTemporal();
  }

  private int lambdaArity() {
    return javaType == BiFunction.class
        ? 2
        : javaType == Function.class || javaType == Predicate.class ? 1 : 0;
  }

  private List<String> words() {
    return Stream.of(javaType.getEnumConstants())
        .map(constant -> ((Enum<?>) constant).name().toLowerCase(Locale.ROOT))
        .toList();
  }

  private String word(Argument argument) {
    String written = argument.word();
    if (written == null
        && argument.value() instanceof Constant constant
        && constant.value() instanceof String text) {
      written = text;
    }
    String word = written == null ? "" : written.toLowerCase(Locale.ROOT);
    if (!words().contains(word)) {
      throw argument.blame(
          PplException.semantic(
                  written == null
                      ? "the " + name + " must be a word"
                      : "unknown " + name + " '" + written + "'")
              .withHint("use one of " + String.join(", ", words())));
    }
    return word;
  }

  /** Compiles text, such as a pattern, again only when it changes. */
  private static final class Compiling implements Reader {
    private final Method compile;
    private final Limits limits;
    private @Nullable String text;
    private @Nullable Object compiled;

    Compiling(Class<?> type, Limits limits) {
      this.limits = limits;
      compile =
          Stream.of(type.getDeclaredMethods())
              .filter(method -> method.getName().equals("compile"))
              .findFirst()
              .orElseThrow(
                  () -> new IllegalStateException("no function can take a " + type.getName()));
      compile.setAccessible(true);
    }

    @Override
    public @Nullable Object read(Object value) throws ReflectiveOperationException {
      String given = Values.scalarText(value);
      if (given != null && !given.equals(text)) {
        compiled =
            compile.getParameterCount() == 1
                ? compile.invoke(null, given)
                : compile.invoke(null, given, limits);
        text = given;
      }
      return given == null ? null : compiled;
    }
  }
}
