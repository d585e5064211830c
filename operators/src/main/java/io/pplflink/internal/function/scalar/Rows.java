package io.pplflink.internal.function.scalar;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.function.PplFunction;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.NamedType;
import io.pplflink.internal.schema.TupleType;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.TypedObjects;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Rows: the fields of a named type by position. They compare field by field. */
public final class Rows {
  private Rows() {}

  /** A row of the values. {@code cast(row(...) as Address)} makes it an object of a named type. */
  @PplFunction(
      name = "row",
      example = "row('Main St', 10115) < row('Main St', 20095)",
      gives = "true")
  static Expr row(Expr... values) {
    return DerivedExpressions.of(
        new TupleType(Stream.of(values).map(Expr::type).toList()),
        List.of(values),
        (given, errors) -> new ArrayList<>(Arrays.asList(given)));
  }

  /** The fields of an object of a named type, in their order, as a row. A row stays as it is. */
  @PplFunction(name = "to_row", example = "to_row(row(1, 'a'))", gives = "[1,\"a\"]")
  static Expr toRow(Expr object) {
    Type type = object.type();
    if (!(type instanceof NamedType || type instanceof TupleType)) {
      throw PplException.semantic(
              "to_row needs an object of a named type, and this is of type " + type.describe())
          .withHint("declare the field, or convert it with cast(... as Name)");
    }
    return DerivedExpressions.of(
        rowType(type, Set.of()),
        List.of(object),
        (given, errors) -> TypedObjects.toRow(given[0], type));
  }

  private static Type rowType(Type type, Set<String> around) {
    if (!(type instanceof NamedType named) || around.contains(named.name())) {
      return type instanceof NamedType ? BasicType.ANY : type;
    }
    Set<String> inside =
        Stream.concat(around.stream(), Stream.of(named.name())).collect(Collectors.toSet());
    return new TupleType(
        named.members().values().stream().map(member -> rowType(member, inside)).toList());
  }
}
