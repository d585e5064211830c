package io.pplflink.internal.schema;

import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.syntax.Statement;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The named types at one moment. It never changes: a statement gives a new one. */
public final class TypeCatalog implements Serializable {
  public static final TypeCatalog EMPTY = new TypeCatalog(Map.of(), Set.of());

  private static final long serialVersionUID = 1;

  private final Map<String, TypeDefinition> definitions;
  private final Set<String> dropped;
  private transient volatile @Nullable Map<String, Map<String, Type>> members;

  private TypeCatalog(Map<String, TypeDefinition> definitions, Set<String> dropped) {
    this.definitions = definitions;
    this.dropped = dropped;
  }

  /** The types, in the order of their names. */
  public List<TypeDefinition> definitions() {
    return definitions.values().stream()
        .sorted(Comparator.comparing(TypeDefinition::name, Names.ORDER))
        .toList();
  }

  public boolean has(String name) {
    return definitions.containsKey(name);
  }

  public TypeCatalog after(Statement statement) {
    String name = statement.name().text();
    Map<String, TypeDefinition> changed = new HashMap<>(definitions);
    Set<String> gone = new HashSet<>(dropped);
    if (statement instanceof Statement.CreateType create) {
      if (has(name) && create.ifExists() == Statement.IfExists.FAIL) {
        throw PplException.semantic(
                statement.name().span(), "the type '" + name + "' exists already")
            .withHint("CREATE OR REPLACE TYPE replaces it");
      } else if (!has(name) || create.ifExists() == Statement.IfExists.REPLACE) {
        changed.put(name, Definitions.of(create));
      }
    } else if (changed.remove(name) != null) {
      gone.add(name);
    } else if (!((Statement.DropType) statement).mayBeAbsent()) {
      throw absent(name, "").at(statement.name().span());
    }
    return new TypeCatalog(changed, gone);
  }

  /**
   * The type with its names bound to this catalog. Fails unless they, and all that they name, can
   * be used.
   */
  public Type use(Type type) {
    Type bound = bind(type);
    if (bound.innermost() instanceof NamedType named) {
      check(named.name(), null, new HashSet<>());
    }
    return bound;
  }

  /** As {@link #use(Type)}, for each declared field. */
  public Map<String, Type> use(Map<String, Type> fields) {
    Map<String, Type> bound = new LinkedHashMap<>();
    fields.forEach((name, type) -> bound.put(name, use(type)));
    return bound;
  }

  /** The named type of a class, or of the nearest class or interface that it extends. */
  public Optional<NamedType> ofClass(Class<?> type) {
    return definitions().stream()
        .filter(
            definition ->
                definition.javaClass() != null && definition.javaClass().isAssignableFrom(type))
        .reduce((nearest, other) -> isSubclass(other, nearest) ? other : nearest)
        .map(definition -> new NamedType(definition.name(), this));
  }

  /** The named type of a user's class if there is one; else its objects are dynamic. */
  public Type typeOf(Class<?> type) {
    return ofClass(type).map(Type.class::cast).orElse(BasicType.ANY);
  }

  public TypeDefinition definition(String name) {
    TypeDefinition definition = definitions.get(name);
    if (definition == null) {
      throw absent(name, "");
    }
    return definition;
  }

  /** The fields of a type, in their order. */
  public Map<String, Type> members(String name) {
    Map<String, Map<String, Type>> known = members;
    if (known == null) {
      known =
          definitions.values().stream()
              .collect(Collectors.toUnmodifiableMap(TypeDefinition::name, this::resolve));
      members = known;
    }
    return requireNonNull(known.get(definition(name).name()));
  }

  private Map<String, Type> resolve(TypeDefinition definition) {
    Map<String, Type> fields = new LinkedHashMap<>();
    Class<?> javaClass = definition.javaClass();
    if (javaClass != null && definition.listed().isEmpty()) {
      JavaProperties.of(javaClass)
          .forEach((name, property) -> fields.put(name, property.type(this::typeOf)));
    }
    definition
        .listed()
        .forEach((name, written) -> fields.put(name, bind(Type.referringTo(written))));
    return Collections.unmodifiableMap(fields);
  }

  private Type bind(Type type) {
    if (type instanceof ArrayType array) {
      return new ArrayType(bind(array.element()));
    }
    return type instanceof NamedType named ? new NamedType(named.name(), this) : type;
  }

  private void check(String name, @Nullable TypeDefinition user, Set<String> checked) {
    TypeDefinition definition = definitions.get(name);
    if (definition == null) {
      throw absent(name, user == null ? "" : ", which '" + user.name() + "' contains,");
    } else if (user != null && !user.format().equals(definition.format())) {
      throw PplException.semantic(
              "the "
                  + user.format()
                  + " type '"
                  + user.name()
                  + "' contains the "
                  + definition.format()
                  + " type '"
                  + name
                  + "'")
          .withHint("a type may only contain types of its own format");
    } else if (checked.add(name)) {
      members(name)
          .forEach(
              (field, type) -> {
                if (type.innermost() instanceof NamedType inner) {
                  check(inner.name(), definition, checked);
                  checkClass(definition, field, definition(inner.name()));
                }
              });
    }
  }

  private static void checkClass(TypeDefinition owner, String field, TypeDefinition member) {
    Class<?> ownerClass = owner.javaClass();
    Class<?> memberClass = member.javaClass();
    if (ownerClass != null && memberClass != null) {
      JavaProperties.Property property = requireNonNull(JavaProperties.of(ownerClass).get(field));
      if (property
              .type(own -> memberClass.isAssignableFrom(own) ? BasicType.ANY : BasicType.NULL)
              .innermost()
          == BasicType.NULL) {
        throw PplException.semantic(
            "'"
                + owner.name()
                + "."
                + field
                + "' is listed as "
                + member.name()
                + ", and in "
                + ownerClass.getName()
                + " it is "
                + property.javaType().getTypeName());
      }
    }
  }

  private static boolean isSubclass(TypeDefinition type, TypeDefinition of) {
    Class<?> parent = requireNonNull(of.javaClass());
    return parent != type.javaClass() && parent.isAssignableFrom(requireNonNull(type.javaClass()));
  }

  private PplException absent(String name, String context) {
    if (dropped.contains(name)) {
      return PplException.semantic("the type '" + name + "'" + context + " was dropped");
    }
    List<String> known =
        Stream.concat(definitions.keySet().stream(), Type.builtInNames().stream()).toList();
    return PplException.semantic(
            context.isEmpty()
                ? "unknown type '" + name + "'"
                : "the type '" + name + "'" + context + " does not exist")
        .withHint(
            Objects.requireNonNullElse(Suggestions.hint(name, known), "CREATE TYPE defines one"));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TypeCatalog catalog && definitions.equals(catalog.definitions);
  }

  @Override
  public int hashCode() {
    return definitions.keySet().hashCode();
  }
}
