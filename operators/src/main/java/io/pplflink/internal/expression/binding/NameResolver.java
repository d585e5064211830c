package io.pplflink.internal.expression.binding;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.TextZone;
import io.pplflink.internal.syntax.Expression;

/** Says what the names and subsearches in an expression stand for, at one place in a query. */
public interface NameResolver {
  /** The value of a field; fails if the plan proves that there is none. */
  Expr field(Expression.Name name);

  /** The value of a subsearch; fails where none is allowed. */
  Expr subsearch(Expression.Subsearch subsearch);

  /** The zone of a time that the rows or the query spell with no offset. */
  default TextZone zone() {
    return TextZone.UTC;
  }

  /** The time of each row, as a timestamp; fails if the rows have none. */
  default Expr time() {
    throw PplException.semantic("these rows have no time");
  }
}
