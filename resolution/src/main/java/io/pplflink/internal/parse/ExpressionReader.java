package io.pplflink.internal.parse;

import io.pplflink.diagnostic.PplException;
import io.pplflink.diagnostic.Span;
import io.pplflink.internal.grammar.PplBaseVisitor;
import io.pplflink.internal.grammar.PplParser.AmountContext;
import io.pplflink.internal.grammar.PplParser.BetweenContext;
import io.pplflink.internal.grammar.PplParser.BinaryContext;
import io.pplflink.internal.grammar.PplParser.BoundContext;
import io.pplflink.internal.grammar.PplParser.BoundValueContext;
import io.pplflink.internal.grammar.PplParser.CallContext;
import io.pplflink.internal.grammar.PplParser.CastContext;
import io.pplflink.internal.grammar.PplParser.ExistsContext;
import io.pplflink.internal.grammar.PplParser.ExpressionContext;
import io.pplflink.internal.grammar.PplParser.InListContext;
import io.pplflink.internal.grammar.PplParser.InSubsearchContext;
import io.pplflink.internal.grammar.PplParser.IntervalContext;
import io.pplflink.internal.grammar.PplParser.IsNullContext;
import io.pplflink.internal.grammar.PplParser.LambdaContext;
import io.pplflink.internal.grammar.PplParser.LiteralContext;
import io.pplflink.internal.grammar.PplParser.MatchContext;
import io.pplflink.internal.grammar.PplParser.NamedContext;
import io.pplflink.internal.grammar.PplParser.NegatedContext;
import io.pplflink.internal.grammar.PplParser.ParenthesizedContext;
import io.pplflink.internal.grammar.PplParser.ScalarSubsearchContext;
import io.pplflink.internal.grammar.PplParser.SignedContext;
import io.pplflink.internal.grammar.PplParser.SimpleContext;
import io.pplflink.internal.grammar.PplParser.SpacedAmountContext;
import io.pplflink.internal.grammar.PplParser.SubsearchContext;
import io.pplflink.internal.grammar.PplParser.TypedConstantContext;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.Expression.Call;
import io.pplflink.internal.syntax.Expression.Literal;
import io.pplflink.internal.syntax.Expression.Name;
import io.pplflink.internal.syntax.Expression.Subsearch;
import io.pplflink.internal.syntax.Pipeline;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Reads expressions. */
final class ExpressionReader extends PplBaseVisitor<Expression> {
  private static final Pattern AMOUNT = Pattern.compile("([0-9.]+)(.*)");
  private static final int MOST_EXACT_DIGITS = 100;

  private final QueryText text;
  private final Function<SubsearchContext, Pipeline> pipelines;
  private int depth;

  ExpressionReader(QueryText text, Function<SubsearchContext, Pipeline> pipelines) {
    this.text = text;
    this.pipelines = pipelines;
  }

  Expression read(ParserRuleContext rule) {
    boolean nests = rule.getChildCount() > 1;
    text.checkDepth(nests ? depth++ : depth, text.span(rule));
    Expression expression = rule.accept(this);
    depth -= nests ? 1 : 0;
    return expression;
  }

  static String operator(Token token) {
    String symbol = QueryText.keyword(token);
    return symbol.equals("==") ? "=" : symbol.equals("<>") ? "!=" : symbol;
  }

  Subsearch subsearch(Subsearch.Use use, List<Expression> tested, SubsearchContext subsearch) {
    return new Subsearch(use, tested, pipelines.apply(subsearch), text.span(subsearch));
  }

  Call call(CallContext call) {
    if (call.keyword != null) {
      return apply("position", call, call.bound());
    } else if (call.fullText != null) {
      List<Expression> fields =
          call.searchedField().stream()
              .<Expression>map(
                  field ->
                      field.word() == null
                          ? text.string(field.getStart())
                          : text.name(field.word()))
              .toList();
      List<Expression> arguments =
          new ArrayList<>(List.of(new Call(Call.FIELD_LIST, fields, text.span(call))));
      call.argument().forEach(argument -> arguments.add(read(argument)));
      return new Call(QueryText.keyword(call.fullText), arguments, text.span(call));
    }
    return apply(
        text.name(call.identifier()).text().toLowerCase(Locale.ROOT), call, call.argument());
  }

  @Override
  public Expression visitSigned(SignedContext signed) {
    return signed.sign.getText().equals("+")
        ? read(signed.expression())
        : negate(signed, signed.expression());
  }

  @Override
  public Expression visitBinary(BinaryContext binary) {
    String operator = operator(binary.operator);
    boolean isList = operator.equals("and") || operator.equals("or");
    Deque<ExpressionContext> operands = new ArrayDeque<>(binary.expression());
    while (isList
        && operands.getFirst() instanceof BinaryContext left
        && operator(left.operator).equals(operator)) {
      operands.pop();
      operands.push(left.expression(1));
      operands.push(left.expression(0));
    }
    return apply(operator, binary, operands);
  }

  @Override
  public Expression visitBound(BoundContext bound) {
    if (bound.primary() != null) {
      return read(bound.primary());
    }
    return bound.operator == null
        ? negate(bound, bound.bound(0))
        : apply(operator(bound.operator), bound, bound.bound());
  }

  @Override
  public Expression visitInSubsearch(InSubsearchContext in) {
    List<ExpressionContext> tested =
        in.expression() instanceof SimpleContext simple
                && simple.primary() instanceof ParenthesizedContext tuple
            ? tuple.items().expression()
            : List.of(in.expression());
    return unless(
        in.not,
        subsearch(Subsearch.Use.IN, tested.stream().map(this::read).toList(), in.subsearch()));
  }

  @Override
  public Expression visitInList(InListContext in) {
    return unless(
        in.not,
        among(
            read(in.expression()),
            in.items().expression().stream().map(this::read).toList(),
            text.span(in)));
  }

  /** {@code value in (items)}, where a parameter that is a list stands for its elements. */
  static Expression among(Expression value, List<Expression> items, Span span) {
    List<Expression> operands = new ArrayList<>(List.of(value));
    for (Expression item : items) {
      if (item instanceof Literal literal && literal.value() instanceof List<?> elements) {
        elements.forEach(element -> operands.add(new Literal(element, literal.span())));
      } else {
        operands.add(item);
      }
    }
    return operands.size() == 1 ? new Literal(false, span) : new Call("in", operands, span);
  }

  @Override
  public Expression visitBoundValue(BoundValueContext bound) {
    return text.parameter(bound.parameter());
  }

  @Override
  public Expression visitBetween(BetweenContext between) {
    return unless(
        between.not,
        apply(
            "between", between, List.of(between.expression(), between.bound(0), between.bound(1))));
  }

  @Override
  public Expression visitIsNull(IsNullContext test) {
    return apply(test.not == null ? "isnull" : "isnotnull", test, List.of(test.expression()));
  }

  @Override
  public Expression visitMatch(MatchContext match) {
    return unless(match.not, apply(operator(match.operator), match, match.expression()));
  }

  @Override
  public Expression visitNegated(NegatedContext negated) {
    return apply("not", negated, List.of(negated.expression()));
  }

  @Override
  public Expression visitSimple(SimpleContext simple) {
    return read(simple.primary());
  }

  @Override
  public Expression visitLiteral(LiteralContext literal) {
    Span span = text.span(literal);
    if (literal.STRING() != null) {
      return new Literal(text.string(literal.getStart()).text(), span);
    } else if (literal.INTEGER() != null || literal.DECIMAL() != null) {
      return number(literal.getText(), span);
    }
    String word = QueryText.keyword(literal.getStart());
    return new Literal(word.equals("null") ? null : word.equals("true"), span);
  }

  @Override
  public Expression visitTypedConstant(TypedConstantContext constant) {
    Name value = text.string(constant.STRING().getSymbol());
    return new Expression.Cast(
        new Literal(value.text(), value.span()),
        new Name(constant.type.getText(), text.span(constant.type)),
        text.span(constant));
  }

  @Override
  public Expression visitInterval(IntervalContext interval) {
    return new Expression.Duration(
        read(interval.bound()), text.name(interval.identifier()), text.span(interval));
  }

  @Override
  public Expression visitAmount(AmountContext amount) {
    Matcher parts = AMOUNT.matcher(amount.getText());
    Span span = text.span(amount);
    if (!parts.matches()) {
      throw new IllegalStateException("the lexer lets no other amount through");
    }
    Literal number = number(parts.group(1), span);
    // After a whole number, 'd' is days.
    if (parts.group(2).matches(number.value() instanceof Double ? "[dDfF]" : "[fF]")) {
      return new Expression.Cast(
          number, new Name(parts.group(2).equalsIgnoreCase("f") ? "float" : "double", span), span);
    }
    return new Expression.Duration(number, new Name(parts.group(2), span), span);
  }

  @Override
  public Expression visitSpacedAmount(SpacedAmountContext amount) {
    return new Expression.Duration(
        number(amount.INTEGER().getText(), text.span(amount)),
        text.name(amount.identifier()),
        text.span(amount));
  }

  @Override
  public Expression visitCast(CastContext cast) {
    return new Expression.Cast(
        read(cast.expression()), text.name(cast.typeName()), text.span(cast));
  }

  @Override
  public Expression visitExists(ExistsContext exists) {
    return subsearch(Subsearch.Use.EXISTS, List.of(), exists.subsearch());
  }

  @Override
  public Expression visitScalarSubsearch(ScalarSubsearchContext scalar) {
    return subsearch(Subsearch.Use.SCALAR, List.of(), scalar.subsearch());
  }

  @Override
  public Expression visitParenthesized(ParenthesizedContext group) {
    if (group.items().expression().size() > 1) {
      throw PplException.syntax(
              text.span(group), "a list in brackets can only be tested against a subsearch")
          .withHint("array(a, b) makes an array");
    }
    return read(group.items().expression(0));
  }

  @Override
  public Expression visitCall(CallContext call) {
    return call(call);
  }

  @Override
  public Expression visitNamed(NamedContext named) {
    return text.name(named.identifier());
  }

  @Override
  public Expression visitLambda(LambdaContext lambda) {
    return new Expression.Lambda(
        lambda.identifier().stream().map(text::name).toList(),
        read(lambda.expression()),
        text.span(lambda));
  }

  private Call apply(
      String name, ParserRuleContext whole, Collection<? extends ParserRuleContext> arguments) {
    return new Call(name, arguments.stream().map(this::read).toList(), text.span(whole));
  }

  /** A negative number is a literal, so that the least bigint can be written. */
  private Expression negate(ParserRuleContext whole, ParserRuleContext operand) {
    Expression value = read(operand);
    if (value instanceof Literal literal && literal.value() instanceof Number number) {
      String digits = number.toString();
      return number(digits.startsWith("-") ? digits.substring(1) : "-" + digits, text.span(whole));
    }
    return new Call("negate", List.of(value), text.span(whole));
  }

  static Expression unless(@Nullable Token not, Expression condition) {
    return not == null ? condition : new Call("not", List.of(condition), condition.span());
  }

  private static Literal number(String digits, Span span) {
    if (digits.length() > MOST_EXACT_DIGITS || !digits.matches("-?\\d+")) {
      return new Literal(Double.parseDouble(digits), span);
    }
    var integer = new BigInteger(digits);
    return new Literal(
        integer.bitLength() < Long.SIZE ? (Object) integer.longValue() : integer, span);
  }
}
