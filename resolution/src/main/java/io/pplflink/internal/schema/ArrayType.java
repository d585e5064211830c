package io.pplflink.internal.schema;

/** A list of values. */
public record ArrayType(Type element) implements Type {
  @Override
  public String label() {
    return "array";
  }

  @Override
  public String describe() {
    return element == BasicType.ANY ? label() : "array<" + element.describe() + ">";
  }
}
