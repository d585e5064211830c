package io.pplflink.internal.schema;

import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.diagnostic.Span;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An object whose fields {@code CREATE TYPE} has declared. It is a reference by name, which a
 * catalog resolves when it is used: so types can be made in any order, and can be recursive.
 */
public record NamedType(String name, TypeCatalog catalog) implements Type {
  @Override
  public String label() {
    return BasicType.STRUCT.label();
  }

  @Override
  public String describe() {
    return name;
  }

  /** Its fields, in their order. Fails if the catalog does not have the type. */
  public Map<String, Type> members() {
    return catalog.members(name);
  }

  /**
   * The type of what a path leads to in a value of some type; null if a named type on the way lacks
   * it. Below a field that has no named type, anything may be.
   */
  public static @Nullable Type below(Type type, String path) {
    if (type instanceof ArrayType array) {
      Type found = below(array.element(), path);
      return found == null || found == BasicType.ANY || found instanceof ArrayType
          ? found
          : new ArrayType(found);
    } else if (!(type instanceof NamedType named)) {
      return type.mayHaveChildren() ? BasicType.ANY : null;
    } else {
      String key = named.memberFor(path);
      Type member = key == null ? null : named.members().get(key);
      return key == null || member == null || key.equals(path)
          ? member
          : below(member, Names.below(path, key));
    }
  }

  /** The error for a path that is not {@link #below} a type. */
  static PplException lacking(Type type, String path, Span span) {
    if (!(type.innermost() instanceof NamedType named)) {
      return PplException.semantic(
          span, "a value of type " + type.describe() + " has no field '" + path + "'");
    }
    String key = named.memberFor(path);
    if (key != null) {
      return lacking(requireNonNull(named.members().get(key)), Names.below(path, key), span);
    }
    String first = path.contains(".") ? path.substring(0, path.indexOf('.')) : path;
    return PplException.semantic(
            span, "the type '" + named.name() + "' has no field '" + first + "'")
        .withHint(Suggestions.hint(first, named.members().keySet()));
  }

  /** The field that a path is or leads into; or null. */
  public @Nullable String memberFor(String path) {
    return Names.candidateKeys(path).stream()
        .filter(members()::containsKey)
        .findFirst()
        .orElse(null);
  }

  @Override
  public String toString() {
    return name;
  }
}
