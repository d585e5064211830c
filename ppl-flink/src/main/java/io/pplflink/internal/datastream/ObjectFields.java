package io.pplflink.internal.datastream;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.format.ParsedRecord;
import io.pplflink.internal.schema.JavaProperties;
import io.pplflink.internal.schema.NamedType;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.schema.TypeCatalog;
import io.pplflink.internal.table.type.Variants;
import io.pplflink.internal.unstable.FlinkRelease;
import io.pplflink.internal.value.JavaValues;
import io.pplflink.internal.value.NeededPaths;
import io.pplflink.internal.value.Values;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.Date;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.CompositeType;
import org.apache.flink.types.Row;
import org.apache.flink.types.variant.Variant;
import org.jspecify.annotations.Nullable;

/** Reads a user's objects as records: maps, Flink rows, tuples, POJOs and Java records. */
public final class ObjectFields {
  private static final ClassValue<List<Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
              .flatMap(level -> Stream.of(level.getDeclaredFields()))
              .filter(
                  field ->
                      !Modifier.isStatic(field.getModifiers())
                          && !Modifier.isTransient(field.getModifiers())
                          && !field.isSynthetic()
                          && field.trySetAccessible())
              .toList();
        }
      };

  private final int deepest;
  private final TypeCatalog types;
  private final Map<Class<?>, Optional<NamedType>> namedTypes = new HashMap<>();
  private final Set<Object> around = Collections.newSetFromMap(new IdentityHashMap<>());
  private int depth;
  private @Nullable String fault;

  /** A reader for one thread. An object whose class has a named type is read as that type says. */
  public ObjectFields(int deepest, TypeCatalog types) {
    this.deepest = deepest;
    this.types = types;
  }

  /**
   * The needed fields of an object. It is malformed if it has none, nests too deep, or contains
   * itself.
   */
  public ParsedRecord parse(Object object, NeededPaths needed) {
    fault = null;
    Map<String, @Nullable Object> fields = Values.members(value(object, needed));
    return fields == null
        ? new ParsedRecord(Map.of(), "a " + object.getClass().getSimpleName() + " has no fields")
        : new ParsedRecord(fields, fault);
  }

  /** The fields that every object of a Flink type has; none if it does not say. */
  static Map<String, Type> declared(TypeInformation<?> type, TypeCatalog types) {
    Map<String, Type> fields = new LinkedHashMap<>();
    if (type instanceof CompositeType<?> composite) {
      String[] names = composite.getFieldNames();
      for (int i = 0; i < names.length; i++) {
        fields.put(
            names[i], JavaProperties.typeOf(composite.getTypeAt(i).getTypeClass(), types::typeOf));
      }
    }
    return types
        .ofClass(type.getTypeClass())
        .map(own -> ((NamedType) types.use(own)).members())
        .orElse(fields);
  }

  private @Nullable Object value(@Nullable Object object, NeededPaths needed) {
    // After the first fault nothing more is read: an object that holds itself twice would never
    // end.
    if (fault != null || object == null) {
      return null;
    } else if (depth > deepest) {
      return malformed("record_depth: nested deeper than " + deepest);
    } else if (needed.isWhole() && !around.add(object)) {
      return malformed(
          "an object of the type '"
              + namedType(object).map(NamedType::name).orElse(object.getClass().getSimpleName())
              + "' contains itself");
    }
    depth++;
    Object value =
        object instanceof Map<?, ?> map
            ? needed(map, needed)
            : JavaValues.value(
                object, part -> value(part, needed), other -> structure(other, needed));
    depth--;
    around.remove(object);
    return value;
  }

  @SuppressWarnings("JavaUtilDate") // Users' classes have such fields.
  private @Nullable Object structure(Object object, NeededPaths needed) {
    if (object instanceof Date date
        && !(object instanceof java.sql.Date || object instanceof java.sql.Time)) {
      return JavaValues.value(date.toInstant());
    } else if (object instanceof Optional<?> optional) {
      return value(optional.orElse(null), needed);
    } else if (object instanceof Enum<?> constant) {
      return constant.name();
    } else if (object.getClass().getName().startsWith("java.")) {
      return object.toString();
    } else if (FlinkRelease.HAS_VARIANT && object instanceof Variant variant) {
      return Variants.value(variant);
    }
    NamedType type = namedType(object).orElse(null);
    return needed(
        type != null
            ? members(object, type, needed)
            : object instanceof Row row ? members(row) : members(object),
        needed);
  }

  private Map<String, @Nullable Object> needed(Map<?, ?> members, NeededPaths needed) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    members.forEach(
        (key, member) -> {
          NeededPaths inside = needed.below(String.valueOf(key));
          if (inside != null) {
            values.put(String.valueOf(key), value(member, inside));
          }
        });
    return values;
  }

  /** Only the getters of the needed fields are called. */
  private Map<String, @Nullable Object> members(Object object, NamedType type, NeededPaths needed) {
    Map<String, JavaProperties.Property> properties =
        JavaProperties.of(requireNonNull(types.definition(type.name()).javaClass()));
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    for (String name : type.members().keySet()) {
      try {
        if (needed.below(name) != null) {
          members.put(name, requireNonNull(properties.get(name)).read(object));
        }
      } catch (ReflectiveOperationException e) {
        members.put(
            name,
            malformed(
                "reading '"
                    + type.name()
                    + "."
                    + name
                    + "' failed: "
                    + Objects.requireNonNullElse(e.getCause(), e)));
      }
    }
    return members;
  }

  private Optional<NamedType> namedType(Object object) {
    return namedTypes.computeIfAbsent(object.getClass(), types::ofClass);
  }

  private @Nullable Object malformed(String reason) {
    fault = reason;
    return null;
  }

  private static Map<String, @Nullable Object> members(Row row) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    Set<String> names = row.getFieldNames(true);
    if (names == null) {
      IntStream.range(0, row.getArity()).forEach(i -> members.put("f" + i, row.getField(i)));
    } else {
      names.forEach(name -> members.put(name, row.getField(name)));
    }
    return members;
  }

  private static Map<String, @Nullable Object> members(Object pojo) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    try {
      for (Field field : FIELDS.get(pojo.getClass())) {
        members.putIfAbsent(field.getName(), field.get(pojo));
      }
    } catch (IllegalAccessException e) {
      throw new LinkageError("a field that was made accessible is not", e);
    }
    return members;
  }
}
