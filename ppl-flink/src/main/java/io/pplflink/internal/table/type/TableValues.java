package io.pplflink.internal.table.type;

import static io.pplflink.internal.value.Missing.MISSING;

import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.unstable.FlinkRelease;
import io.pplflink.internal.value.Conversions;
import io.pplflink.internal.value.Numbers;
import io.pplflink.internal.value.Values;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.logical.DecimalType;
import org.apache.flink.table.types.logical.LocalZonedTimestampType;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.table.types.logical.LogicalTypeFamily;
import org.apache.flink.table.types.logical.TimestampType;
import org.apache.flink.types.Row;
import org.apache.flink.types.variant.Variant;
import org.jspecify.annotations.Nullable;

/** Converts between our values and the Java objects that Flink's Table API uses by default. */
public final class TableValues {
  private TableValues() {}

  /** The value of a Flink object. Bytes are Base64 text, and what is unknown is its own text. */
  public static @Nullable Object value(@Nullable Object object) {
    if (object == null || object instanceof String || object instanceof Boolean) {
      return object;
    } else if (object instanceof Number number) {
      return number(number);
    } else if (FlinkRelease.HAS_VARIANT && object instanceof Variant variant) {
      return Variants.value(variant);
    } else if (object instanceof LocalDateTime
        || object instanceof LocalDate
        || object instanceof LocalTime) {
      return object;
    } else if (object instanceof Instant || object instanceof OffsetDateTime) {
      return LocalDateTime.ofInstant(Instant.from((TemporalAccessor) object), ZoneOffset.UTC);
    } else if (object instanceof byte[] bytes) {
      return Base64.getEncoder().encodeToString(bytes);
    }
    return container(object);
  }

  /**
   * The value as an object of a Flink type, or null if it cannot take that type.
   *
   * @param zone the zone of a time that has no offset
   */
  public static @Nullable Object object(Object value, DataType type, ZoneId zone) {
    LogicalType logical = type.getLogicalType();
    return switch (logical.getTypeRoot()) {
      case VARIANT -> Variants.of(value);
      case DECIMAL -> decimal(value, (DecimalType) logical);
      case ARRAY -> array(value, type.getChildren().get(0), zone);
      case MAP -> map(value, type.getChildren().get(1), zone);
      case ROW -> row(value, type, zone);
      default -> {
        Object typed = Conversions.convert(value, TableTypes.type(logical), zone);
        yield typed == null ? null : scalar(typed, logical);
      }
    };
  }

  /** The value, which may be null, as an object of {@link TableTypes#DYNAMIC}. */
  public static @Nullable Object dynamic(@Nullable Object value) {
    return FlinkRelease.HAS_VARIANT
        ? Variants.of(value)
        : value == null ? null : Values.text(value);
  }

  /** Fields as an object of {@link TableTypes#MAP}. */
  public static Map<String, @Nullable Object> dynamicMap(Map<String, @Nullable Object> fields) {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    fields.forEach((key, value) -> map.put(key, dynamic(value)));
    return map;
  }

  /** A Flink object as one of another type, or null if it is null or cannot take that type. */
  public static @Nullable Object cast(@Nullable Object object, DataType type) {
    Object value = value(object);
    return value == null ? null : object(value, type, ZoneOffset.UTC);
  }

  /** Whether {@link #object} can make objects of this type. */
  public static boolean supports(LogicalType type) {
    return switch (type.getTypeRoot()) {
      case VARIANT, DECIMAL -> true;
      case MAP ->
          type.getChildren().get(0).is(LogicalTypeFamily.CHARACTER_STRING)
              && supports(type.getChildren().get(1));
      case ARRAY, ROW -> type.getChildren().stream().allMatch(TableValues::supports);
      case MULTISET, TIMESTAMP_WITH_TIME_ZONE -> false;
      default -> TableTypes.type(type) != BasicType.ANY;
    };
  }

  private static Object number(Number number) {
    if (number instanceof BigDecimal decimal) {
      return decimal.scale() <= 0 ? Numbers.narrow(decimal.toBigInteger()) : decimal.doubleValue();
    } else if (number instanceof Float) {
      // By way of its text, so that the float 0.1 prints as 0.1.
      return Double.valueOf(number.toString());
    } else if (number instanceof BigInteger big) {
      return Numbers.narrow(big);
    }
    return number instanceof Double ? number : Long.valueOf(number.longValue());
  }

  private static Object container(Object object) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    if (object instanceof Map<?, ?> map) {
      map.forEach((key, member) -> members.put(String.valueOf(key), value(member)));
      return members;
    } else if (object instanceof Row row) {
      Set<String> names = row.getFieldNames(true);
      if (names == null) {
        IntStream.range(0, row.getArity())
            .forEach(i -> members.put("f" + i, value(row.getField(i))));
      } else {
        names.forEach(name -> members.put(name, value(row.getField(name))));
      }
      return members;
    }
    List<@Nullable Object> elements = new ArrayList<>();
    if (object instanceof Collection<?> collection) {
      collection.forEach(element -> elements.add(value(element)));
    } else if (object.getClass().isArray()) {
      IntStream.range(0, Array.getLength(object))
          .forEach(i -> elements.add(value(Array.get(object, i))));
    } else {
      return object.toString();
    }
    return elements;
  }

  private static @Nullable Object scalar(Object value, LogicalType type) {
    return switch (type.getTypeRoot()) {
      case TINYINT -> Byte.valueOf(((Number) value).byteValue());
      case SMALLINT -> Short.valueOf(((Number) value).shortValue());
      case INTEGER -> Integer.valueOf(((Number) value).intValue());
      case FLOAT -> Float.valueOf(((Number) value).floatValue());
      case TIMESTAMP_WITHOUT_TIME_ZONE -> truncate(value, ((TimestampType) type).getPrecision());
      case TIMESTAMP_WITH_LOCAL_TIME_ZONE ->
          truncate(value, ((LocalZonedTimestampType) type).getPrecision())
              .toInstant(ZoneOffset.UTC);
      case BINARY, VARBINARY -> bytes((String) value);
      default -> value;
    };
  }

  /** Flink asserts that a timestamp has no more digits than its type. */
  private static LocalDateTime truncate(Object value, int precision) {
    var time = (LocalDateTime) value;
    int nanos = time.get(ChronoField.NANO_OF_SECOND);
    return time.withNano(nanos - nanos % (int) Math.pow(10, 9 - precision));
  }

  private static byte @Nullable [] bytes(String base64) {
    try {
      return Base64.getDecoder().decode(base64);
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  private static @Nullable BigDecimal decimal(Object value, DecimalType type) {
    Number number = Values.exactNumber(value);
    if (number == null || !Double.isFinite(number.doubleValue())) {
      return null;
    }
    // Text keeps all its digits, unless an exponent could make rounding it slow.
    String digits =
        value instanceof String text && text.matches("[-+]?\\d{0,40}(\\.\\d{0,100})?")
            ? text
            : Numbers.print(number);
    BigDecimal rounded = new BigDecimal(digits).setScale(type.getScale(), RoundingMode.HALF_UP);
    return rounded.precision() <= type.getPrecision() ? rounded : null;
  }

  private static @Nullable Object array(Object value, DataType elementType, ZoneId zone) {
    List<@Nullable Object> elements = Values.elements(value);
    Object array = Array.newInstance(elementType.getConversionClass(), elements.size());
    for (int i = 0; i < elements.size(); i++) {
      Object element = part(elements.get(i), elementType, zone);
      if (element == MISSING) {
        return null;
      }
      Array.set(array, i, element);
    }
    return array;
  }

  private static @Nullable Object map(Object value, DataType memberType, ZoneId zone) {
    Map<String, @Nullable Object> members = Values.members(value);
    if (members == null) {
      return null;
    }
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    members.forEach((key, member) -> map.put(key, part(member, memberType, zone)));
    return map.containsValue(MISSING) ? null : map;
  }

  private static @Nullable Row row(Object value, DataType type, ZoneId zone) {
    List<String> names = DataType.getFieldNames(type);
    Map<String, @Nullable Object> members = Values.members(value);
    List<?> fields =
        members != null ? names.stream().map(members::get).toList() : Values.elements(value);
    if (fields.size() != names.size() || !(members != null || value instanceof List)) {
      return null;
    }
    var row = new Row(names.size());
    for (int i = 0; i < names.size(); i++) {
      Object field = part(fields.get(i), type.getChildren().get(i), zone);
      if (field == MISSING) {
        return null;
      }
      row.setField(i, field);
    }
    return row;
  }

  /** An element or member, which may be null; {@code MISSING} if it cannot take its type. */
  private static @Nullable Object part(@Nullable Object value, DataType type, ZoneId zone) {
    if (value == null) {
      return type.getLogicalType().isNullable() ? null : MISSING;
    }
    Object object = object(value, type, zone);
    return object == null ? MISSING : object;
  }
}
