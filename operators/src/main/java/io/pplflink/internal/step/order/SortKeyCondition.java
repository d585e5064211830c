package io.pplflink.internal.step.order;

import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Type;
import java.util.List;

/** A condition that reads nothing but the keys of a sort. */
interface SortKeyCondition extends Expr {
  List<Reorder.Key> keys();

  @Override
  default Type type() {
    return BasicType.BOOLEAN;
  }

  @Override
  default Requirement needs() {
    return Expr.needs(keys().stream().map(Reorder.Key::value).toList());
  }
}
