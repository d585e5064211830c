package io.pplflink.internal.schema;

import java.util.List;
import java.util.stream.Collectors;

/**
 * A row: values in a fixed order, each of its own type. It is held, compared and printed as an
 * array.
 */
public record TupleType(List<Type> members) implements Type {
  @Override
  public String label() {
    return "array";
  }

  @Override
  public String describe() {
    return members.stream().map(Type::describe).collect(Collectors.joining(", ", "row(", ")"));
  }
}
