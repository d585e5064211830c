package io.pplflink.internal.expression.binding;

import io.pplflink.internal.expression.Arithmetic;
import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.value.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Arithmetic on literals, which is done in decimal so that {@code .06 + 0.01} is {@code 0.07}. */
final class DecimalLiterals {
  private DecimalLiterals() {}

  /** The result of an operator whose operands are bound; null if it is no such arithmetic. */
  static @Nullable Expr fold(Expression.Call call, List<Expr> operands) {
    Arithmetic operator = Arithmetic.of(call.name());
    if (operator == null
        || operands.size() != 2
        || !(Constant.valueIfKnown(operands.get(0)) instanceof Number left)
        || !(Constant.valueIfKnown(operands.get(1)) instanceof Number right)
        || !(left instanceof Double || right instanceof Double)
        || !Double.isFinite(left.doubleValue() + right.doubleValue())
        || right.doubleValue() == 0
        || !isLiteral(call)) {
      return null;
    }
    var a = new BigDecimal(Numbers.print(left));
    var b = new BigDecimal(Numbers.print(right));
    double result =
        switch (operator) {
          case ADD -> a.add(b).doubleValue();
          case SUBTRACT -> a.subtract(b).doubleValue();
          case MULTIPLY -> a.multiply(b).doubleValue();
          case DIVIDE -> a.divide(b, MathContext.DECIMAL128).doubleValue();
          case REMAINDER -> a.remainder(b).doubleValue();
        };
    return Double.isFinite(result) ? Constant.of(result) : null;
  }

  private static boolean isLiteral(Expression expression) {
    return expression instanceof Expression.Literal
        || (expression instanceof Expression.Call call
            && (Arithmetic.of(call.name()) != null || call.name().equals("negate"))
            && call.arguments().stream().allMatch(DecimalLiterals::isLiteral));
  }
}
