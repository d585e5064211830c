package io.pplflink.internal.schema;

import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a user's class: the components of a record, or else its getters and public fields.
 */
public final class JavaProperties {
  private static final Pattern GETTER = Pattern.compile("(?:get|is)(\\p{Lu}.*)");
  private static final Map<Class<?>, Type> SCALARS =
      Map.ofEntries(
          Map.entry(Boolean.class, BasicType.BOOLEAN),
          Map.entry(Byte.class, BasicType.TINYINT),
          Map.entry(Short.class, BasicType.SMALLINT),
          Map.entry(Integer.class, BasicType.INT),
          Map.entry(Long.class, BasicType.BIGINT),
          Map.entry(Float.class, BasicType.FLOAT),
          Map.entry(Double.class, BasicType.DOUBLE),
          Map.entry(String.class, BasicType.STRING),
          Map.entry(Character.class, BasicType.STRING),
          Map.entry(UUID.class, BasicType.STRING),
          Map.entry(byte[].class, BasicType.STRING),
          Map.entry(Instant.class, BasicType.TIMESTAMP),
          Map.entry(OffsetDateTime.class, BasicType.TIMESTAMP),
          Map.entry(ZonedDateTime.class, BasicType.TIMESTAMP),
          Map.entry(LocalDateTime.class, BasicType.TIMESTAMP),
          Map.entry(LocalDate.class, BasicType.DATE),
          Map.entry(LocalTime.class, BasicType.TIME));

  private static final ClassValue<Map<String, Property>> PROPERTIES =
      new ClassValue<>() {
        @Override
        protected Map<String, Property> computeValue(Class<?> type) {
          return Collections.unmodifiableMap(
              type.isRecord() ? components(type) : gettersAndFields(type));
        }
      };

  private JavaProperties() {}

  /** One field of a class, and the method or field that gives it. */
  public record Property(java.lang.reflect.Type javaType, AccessibleObject reader) {
    /**
     * Its type here; {@code ofOtherClass} says that of a class that is no scalar and no container.
     */
    public Type type(Function<Class<?>, Type> ofOtherClass) {
      return typeOf(javaType, ofOtherClass);
    }

    /** Its value in an object. What a getter throws comes as the cause. */
    public @Nullable Object read(Object owner) throws ReflectiveOperationException {
      return reader instanceof Method getter ? getter.invoke(owner) : ((Field) reader).get(owner);
    }
  }

  /** By name, in the order in which the class declares them. */
  public static Map<String, Property> of(Class<?> type) {
    return PROPERTIES.get(type);
  }

  /** The type of a Java type's values; {@code ofOtherClass} says that of a user's own class. */
  public static Type typeOf(
      java.lang.reflect.Type javaType, Function<Class<?>, Type> ofOtherClass) {
    if (javaType instanceof ParameterizedType generic
        && generic.getRawType() instanceof Class<?> raw) {
      Type first = typeOf(generic.getActualTypeArguments()[0], ofOtherClass);
      return raw == Optional.class
          ? first
          : Collection.class.isAssignableFrom(raw)
              ? new ArrayType(first)
              : typeOf(raw, ofOtherClass);
    } else if (javaType instanceof Class<?> plain) {
      Type scalar =
          plain.isEnum()
              ? BasicType.STRING
              : SCALARS.get(MethodType.methodType(plain).wrap().returnType());
      if (scalar != null || plain.isArray()) {
        return scalar == null
            ? new ArrayType(typeOf(plain.getComponentType(), ofOtherClass))
            : scalar;
      }
      return plain.getName().startsWith("java.") ? BasicType.ANY : ofOtherClass.apply(plain);
    }
    return BasicType.ANY;
  }

  private static Map<String, Property> components(Class<?> type) {
    Map<String, Property> properties = new LinkedHashMap<>();
    for (RecordComponent component : type.getRecordComponents()) {
      add(properties, component.getName(), component.getGenericType(), component.getAccessor());
    }
    return properties;
  }

  private static Map<String, Property> gettersAndFields(Class<?> type) {
    Map<String, Method> getters = new TreeMap<>();
    for (Method method : type.getMethods()) {
      Matcher name = GETTER.matcher(method.getName());
      boolean givesAValue =
          method.getParameterCount() == 0
              && method.getReturnType() != void.class
              && !Modifier.isStatic(method.getModifiers());
      if (name.matches()
          && givesAValue
          && !method.isBridge()
          && method.getDeclaringClass() != Object.class) {
        getters.put(uncapitalized(name.group(1)), method);
      }
    }
    // Methods have no order, so getters take that of the fields behind them; the others follow by
    // name.
    Map<String, Property> properties = new LinkedHashMap<>();
    for (Field field : fieldsFromTheTop(type)) {
      Method getter = getters.remove(field.getName());
      if (getter != null) {
        add(properties, field.getName(), getter.getGenericReturnType(), getter);
      } else if (Modifier.isPublic(field.getModifiers())) {
        add(properties, field.getName(), field.getGenericType(), field);
      }
    }
    getters.forEach((name, getter) -> add(properties, name, getter.getGenericReturnType(), getter));
    return properties;
  }

  private static List<Field> fieldsFromTheTop(@Nullable Class<?> type) {
    return type == null
        ? List.of()
        : Stream.concat(
                fieldsFromTheTop(type.getSuperclass()).stream(),
                Stream.of(type.getDeclaredFields())
                    .filter(field -> !Modifier.isStatic(field.getModifiers())))
            .toList();
  }

  /** As in JavaBeans: {@code getZip} gives {@code zip}, and {@code getURL} gives {@code URL}. */
  private static String uncapitalized(String name) {
    return name.length() > 1 && Character.isUpperCase(name.charAt(1))
        ? name
        : Character.toLowerCase(name.charAt(0)) + name.substring(1);
  }

  private static void add(
      Map<String, Property> properties,
      String name,
      java.lang.reflect.Type javaType,
      AccessibleObject reader) {
    if (reader.trySetAccessible()) {
      properties.put(name, new Property(javaType, reader));
    }
  }
}
