package io.pplflink.internal.schema;

import java.io.Serializable;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;

/** What the plan knows about a value. Any value may also be null. */
public sealed interface Type extends Serializable
    permits BasicType, ArrayType, NamedType, TupleType {
  /** The name that results show. */
  String label();

  /** The type in full, as it is declared. */
  default String describe() {
    return label();
  }

  /** The type of an array's innermost elements; any other type is its own. */
  default Type innermost() {
    return this instanceof ArrayType array ? array.element().innermost() : this;
  }

  default boolean isInteger() {
    return this == BasicType.TINYINT
        || this == BasicType.SMALLINT
        || this == BasicType.INT
        || this == BasicType.BIGINT;
  }

  default boolean isNumber() {
    return isInteger() || this == BasicType.FLOAT || this == BasicType.DOUBLE;
  }

  default boolean isTemporal() {
    return this == BasicType.TIMESTAMP || this == BasicType.DATE || this == BasicType.TIME;
  }

  /** Whether only the value itself will tell. */
  default boolean isUnknown() {
    return this == BasicType.ANY || this == BasicType.NULL;
  }

  /** Whether a path can lead into a value of this type. */
  default boolean mayHaveChildren() {
    return this == BasicType.ANY || this == BasicType.STRUCT || !(this instanceof BasicType);
  }

  /** The type of a column that holds the values of both, unconverted. */
  static Type either(Type a, Type b) {
    if (a.equals(b) || b == BasicType.NULL) {
      return a;
    } else if (a == BasicType.NULL) {
      return b;
    } else if (a instanceof ArrayType first && b instanceof ArrayType second) {
      return new ArrayType(either(first.element(), second.element()));
    } else if (a.isInteger() && b.isInteger()) {
      return a == BasicType.BIGINT || b == BasicType.BIGINT ? BasicType.BIGINT : BasicType.INT;
    }
    return BasicType.ANY;
  }

  /** The built-in type with this name, such as {@code long} or {@code array<int>}. */
  static Type named(String name) {
    return TypeCatalog.EMPTY.use(referringTo(name));
  }

  /** The type with this name. One that is not built in is a reference, for a catalog to resolve. */
  static Type referringTo(String name) {
    String bare = name.strip();
    String lower = bare.toLowerCase(Locale.ROOT);
    if (lower.equals("array")) {
      return new ArrayType(BasicType.ANY);
    } else if (lower.startsWith("array<") && lower.endsWith(">")) {
      return new ArrayType(referringTo(bare.substring("array<".length(), bare.length() - 1)));
    }
    return Objects.requireNonNullElseGet(
        BasicType.BY_NAME.get(lower), () -> new NamedType(bare, TypeCatalog.EMPTY));
  }

  static boolean isBuiltIn(String name) {
    return !(referringTo(name) instanceof NamedType);
  }

  static Set<String> builtInNames() {
    return BasicType.BY_NAME.keySet();
  }
}
