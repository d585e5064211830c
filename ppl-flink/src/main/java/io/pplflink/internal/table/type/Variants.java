package io.pplflink.internal.table.type;

import io.pplflink.internal.format.json.Json;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.types.variant.Variant;
import org.apache.flink.types.variant.VariantBuilder;
import org.apache.flink.types.variant.VariantTypeException;
import org.jspecify.annotations.Nullable;

/** Converts between our values and Flink's {@code VARIANT}. */
public final class Variants {
  private static final VariantBuilder BUILDER = Variant.newBuilder();
  // Flink 2.3 is the first to tell an object's keys and an array's length.
  private static final boolean CAN_LIST_MEMBERS =
      Stream.of(Variant.class.getMethods())
          .anyMatch(method -> method.getName().equals("getFieldNames"));

  private static final int MOST_DECIMAL_DIGITS = 38;

  // Flink counts a variant's microseconds by way of nanoseconds, which overflow outside of these.
  private static final int FIRST_YEAR = 1678;
  private static final int LAST_YEAR = 2261;

  private Variants() {}

  /**
   * The value as a variant; null is the variant null. What a variant has no type for is text, and
   * so is the JSON of an object or array that is past a variant's limit on size.
   */
  public static Variant of(@Nullable Object value) {
    try {
      return build(value);
    } catch (VariantTypeException e) {
      return BUILDER.of(JsonOutput.ISO.text(value));
    }
  }

  /** Fields as a {@code MAP<STRING, VARIANT>}. */
  public static Map<String, Variant> ofEach(Map<String, @Nullable Object> fields) {
    Map<String, Variant> variants = new LinkedHashMap<>();
    fields.forEach((key, value) -> variants.put(key, of(value)));
    return variants;
  }

  /** The value that a variant holds. */
  public static @Nullable Object value(Variant variant) {
    if (!CAN_LIST_MEMBERS && (variant.isObject() || variant.isArray())) {
      return Json.parse(variant.toJson());
    } else if (variant.isObject()) {
      Map<String, @Nullable Object> members = new LinkedHashMap<>();
      variant.getFieldNames().forEach(name -> members.put(name, value(variant.getField(name))));
      return members;
    } else if (variant.isArray()) {
      List<@Nullable Object> elements = new ArrayList<>();
      for (int i = 0; i < variant.getArraySize(); i++) {
        elements.add(value(variant.getElement(i)));
      }
      return elements;
    }
    return TableValues.value(variant.get());
  }

  private static Variant build(@Nullable Object value) {
    if (value == null) {
      return BUILDER.ofNull();
    } else if (value instanceof Long whole) {
      return BUILDER.of(whole.longValue());
    } else if (value instanceof Double real) {
      return BUILDER.of(real.doubleValue());
    } else if (value instanceof Boolean truth) {
      return BUILDER.of(truth.booleanValue());
    } else if (value instanceof Map<?, ?> members) {
      VariantBuilder.VariantObjectBuilder object = BUILDER.object();
      members.forEach((key, member) -> object.add((String) key, build(member)));
      return object.build();
    } else if (value instanceof List<?> elements) {
      VariantBuilder.VariantArrayBuilder array = BUILDER.array();
      elements.forEach(element -> array.add(build(element)));
      return array.build();
    } else if (value instanceof LocalDateTime time
        && time.getYear() >= FIRST_YEAR
        && time.getYear() <= LAST_YEAR) {
      return BUILDER.of(time);
    } else if (value instanceof LocalDate date) {
      return BUILDER.of(date);
    } else if (value instanceof BigInteger big
        && new BigDecimal(big).precision() <= MOST_DECIMAL_DIGITS) {
      return BUILDER.of(new BigDecimal(big));
    }
    return BUILDER.of(Values.text(value));
  }
}
