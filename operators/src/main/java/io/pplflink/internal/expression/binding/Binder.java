package io.pplflink.internal.expression.binding;

import io.pplflink.diagnostic.PplException;
import io.pplflink.diagnostic.Span;
import io.pplflink.internal.expression.Argument;
import io.pplflink.internal.expression.Casts;
import io.pplflink.internal.expression.Computed;
import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.expression.LambdaExpr;
import io.pplflink.internal.expression.Logic;
import io.pplflink.internal.expression.Quantity;
import io.pplflink.internal.expression.TextZone;
import io.pplflink.internal.function.aggregate.Aggregator;
import io.pplflink.internal.function.catalog.Functions;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.schema.Suggestions;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.schema.TypeCatalog;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.value.Interval;
import io.pplflink.internal.value.Numbers;
import io.pplflink.internal.value.Values;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the names and types in expressions, at one place in a query. */
public final class Binder {
  private static final Pattern PERCENTILE = Pattern.compile("p(?:erc)?(\\d+(?:\\.\\d+)?)");

  private final Functions functions;
  private final TypeCatalog types;
  private final NameResolver names;
  private final @Nullable LocalDateTime queryStart;

  /** The parameters of the lambdas around the expression, outermost first. */
  private final List<String> parameters;

  /** {@code queryStart} is what {@code now()} gives; on a stream it is null, and the clock does. */
  public Binder(
      Functions functions,
      TypeCatalog types,
      NameResolver names,
      @Nullable LocalDateTime queryStart) {
    this(functions, types, names, queryStart, List.of());
  }

  private Binder(
      Functions functions,
      TypeCatalog types,
      NameResolver names,
      @Nullable LocalDateTime queryStart,
      List<String> parameters) {
    this.functions = functions;
    this.types = types;
    this.names = names;
    this.queryStart = queryStart;
    this.parameters = parameters;
  }

  public Expr bind(Expression expression) {
    try {
      if (expression instanceof Expression.Literal literal) {
        return Operators.literal(literal.value());
      } else if (expression instanceof Expression.Name name) {
        return bindName(name);
      } else if (expression instanceof Expression.Call call) {
        return bindCall(call);
      } else if (expression instanceof Expression.Cast cast) {
        Expr value = bind(cast.value());
        Type type = at(cast.type().span(), () -> types.use(Type.referringTo(cast.type().text())));
        return Casts.cast(type.innermost().isTemporal() ? names.zone().read(value) : value, type);
      } else if (expression instanceof Expression.Duration duration) {
        return bindAmount(duration);
      } else if (expression instanceof Expression.Subsearch subsearch) {
        return names.subsearch(subsearch);
      }
      throw PplException.semantic("a lambda cannot stand here")
          .withHint("pass it to a function that takes one, such as filter or transform");
    } catch (PplException e) {
      throw e.at(expression.span());
    }
  }

  /** An expression that gives a {@code Boolean} or null. */
  public Expr bindCondition(Expression expression) {
    Expr value = bind(expression);
    return at(expression.span(), () -> Logic.condition(value));
  }

  /** A call of an aggregate function; {@code count} needs no parentheses. */
  public Aggregator bindAggregate(Expression expression) {
    if (expression instanceof Expression.Name name) {
      return bindAggregate(
          new Expression.Call(name.text().toLowerCase(Locale.ROOT), List.of(), name.span()));
    }
    if (!(expression instanceof Expression.Call call)
        || Operators.named(call.name(), TextZone.UTC) != null) {
      throw PplException.semantic(
              expression.span(), "expected an aggregate function, such as count() or avg(x)")
          .withHint("name each aggregate with 'as', and compute with them in a later eval");
    }
    List<Argument> arguments = new ArrayList<>();
    call.arguments()
        .forEach(
            argument ->
                arguments.add(
                    isEval(argument)
                        ? () -> bindEval((Expression.Call) argument)
                        : new Written(argument, null)));
    Matcher shortcut = PERCENTILE.matcher(call.name());
    String name = shortcut.matches() && arguments.size() == 1 ? "percentile" : call.name();
    if (!name.equals(call.name())) {
      arguments.add(() -> Constant.of(Double.valueOf(shortcut.group(1))));
    }
    return at(call.span(), () -> functions.aggregate(name, arguments, names::time));
  }

  /** A call of a function or an operator, for a command that builds one. */
  public Expr call(String name, List<Expr> arguments, Span span) {
    Function<List<Expr>, Expr> operator = Operators.named(name, names.zone());
    return at(
        span,
        () ->
            operator != null
                ? operator.apply(arguments)
                : functions.call(
                    name,
                    arguments.stream()
                        .<Argument>map(value -> new Given(value, names.zone()))
                        .toList(),
                    queryStart));
  }

  private Expr bindAmount(Expression.Duration amount) {
    Expr count = bind(amount.amount());
    String unit = amount.unit().text();
    Expr literal =
        Constant.valueIfKnown(count) instanceof Number number
                && (Values.integer(number) == null || Interval.Unit.named(unit) == null)
            ? Quantity.literal(Numbers.print(number) + unit)
            : null;
    return literal != null ? literal : Operators.interval(count, unit(amount.unit()));
  }

  private Expr bindName(Expression.Name name) {
    for (int i = parameters.size() - 1; i >= 0; i--) {
      String parameter = parameters.get(i);
      if (name.text().equals(parameter) || Names.isBelow(name.text(), parameter)) {
        return FieldRead.of(
            hiddenName(i) + name.text().substring(parameter.length()), Schema.EMPTY);
      }
    }
    return names.field(name);
  }

  private Expr bindCall(Expression.Call call) {
    Function<List<Expr>, Expr> operator = Operators.named(call.name(), names.zone());
    if (operator != null) {
      List<Expr> operands = new ArrayList<>();
      for (Expression operand : call.arguments()) {
        operands.add(Operators.isLogical(call.name()) ? bindCondition(operand) : bind(operand));
      }
      Expr exact = DecimalLiterals.fold(call, operands);
      return exact != null ? exact : operator.apply(operands);
    }
    if (Functions.FULL_TEXT.contains(call.name()) && !functions.isCustom(call.name())) {
      return new FullTextCall(call, this).bind();
    }
    List<Argument> arguments = new ArrayList<>();
    for (Expression argument : call.arguments()) {
      arguments.add(
          new Written(argument, arguments.isEmpty() ? null : subject(call.arguments().get(0))));
    }
    if (call.name().equals("convert_tz")) {
      // It is told the zone of its text.
      arguments.replaceAll(argument -> new Given(argument.value(), TextZone.UTC));
    }
    return functions.call(call.name(), arguments, queryStart);
  }

  /** In {@code count(eval(age > 30))}, false is no value. */
  private Expr bindEval(Expression.Call eval) {
    Expr value = bind(eval.arguments().get(0));
    return Computed.pure(
        value.type(),
        List.of(value),
        (operands, context) ->
            row -> {
              Object result = operands[0].evaluate(row);
              return Objects.equals(result, false) ? null : result;
            });
  }

  private Expr bindLambda(List<Expression.Name> own, Expression body, boolean condition) {
    List<String> all = new ArrayList<>(parameters);
    own.forEach(parameter -> all.add(parameter.text()));
    var inner = new Binder(functions, types, names, queryStart, all);
    return new LambdaExpr(
        IntStream.range(parameters.size(), all.size()).mapToObj(Binder::hiddenName).toList(),
        condition ? inner.bindCondition(body) : inner.bind(body));
  }

  private static boolean isEval(Expression argument) {
    return argument instanceof Expression.Call call
        && call.name().equals("eval")
        && call.arguments().size() == 1;
  }

  /** The field that a call works on: {@code a} in {@code mvmap(mvindex(a, 1, 3), a * 2)}. */
  private static Expression.@Nullable Name subject(Expression first) {
    if (first instanceof Expression.Call call && !call.arguments().isEmpty()) {
      return subject(call.arguments().get(0));
    }
    return first instanceof Expression.Name name ? name : null;
  }

  private static String hiddenName(int parameter) {
    return Names.hidden("parameter" + parameter);
  }

  private static Interval.Unit unit(Expression.Name name) {
    Interval.Unit unit = Interval.Unit.named(name.text());
    if (unit == null) {
      List<String> known =
          Stream.of(Interval.Unit.values())
              .map(each -> each.name().toLowerCase(Locale.ROOT))
              .toList();
      throw PplException.semantic(name.span(), "unknown unit of time '" + name.text() + "'")
          .withHint(Suggestions.hint(name.text(), known));
    }
    return unit;
  }

  private static <T> T at(Span span, Supplier<T> check) {
    try {
      return check.get();
    } catch (PplException e) {
      throw e.at(span);
    }
  }

  private record Given(Expr value, TextZone zone) implements Argument {}

  /** An argument in the query. Where a lambda is needed, any expression is one of the subject. */
  private final class Written implements Argument {
    private final Expression expression;
    private final List<Expression.Name> lambdaParameters;
    private @Nullable Expr value;

    Written(Expression expression, Expression.@Nullable Name subject) {
      this.expression = expression;
      lambdaParameters =
          expression instanceof Expression.Lambda lambda
              ? lambda.parameters()
              : Stream.ofNullable(subject).toList();
    }

    @Override
    public Expr value() {
      if (value == null) {
        value = bind(expression);
      }
      return value;
    }

    @Override
    public @Nullable String word() {
      return expression instanceof Expression.Name name ? name.text() : null;
    }

    @Override
    public TextZone zone() {
      return names.zone();
    }

    @Override
    public int lambdaArity() {
      return lambdaParameters.size();
    }

    @Override
    public Expr lambda(boolean condition) {
      return bindLambda(
          lambdaParameters,
          expression instanceof Expression.Lambda lambda ? lambda.body() : expression,
          condition);
    }

    @Override
    public PplException blame(PplException error) {
      return error.at(expression.span());
    }
  }
}
