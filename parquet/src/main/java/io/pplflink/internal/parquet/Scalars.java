package io.pplflink.internal.parquet;

import static io.pplflink.internal.value.Missing.MISSING;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.format.json.Json;
import io.pplflink.internal.format.json.Utf8;
import io.pplflink.internal.value.Numbers;
import io.pplflink.internal.value.Times;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.function.Function;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntervalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.JsonLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** What Parquet's stored values mean. One that the language has no type for becomes text. */
final class Scalars {
  private static final long JULIAN_DAY_OF_EPOCH = 2_440_588;
  private static final long NANOS_PER_DAY = ChronoUnit.DAYS.getDuration().toNanos();

  private Scalars() {}

  /**
   * From a column's {@code Boolean}, {@code Long}, {@code Float}, {@code Double} or {@code Binary}.
   *
   * @param json whether its text is JSON, although its type does not say so
   */
  static Function<Object, @Nullable Object> of(PrimitiveType type, boolean json, ZoneId zone) {
    LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
    PrimitiveTypeName physical = type.getPrimitiveTypeName();
    if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
      return stored -> decimal(stored, decimal.getScale());
    } else if (logical instanceof TimestampLogicalTypeAnnotation stamp) {
      ChronoUnit unit = unitOf(stamp.getUnit());
      ZoneId own = stamp.isAdjustedToUTC() ? ZoneOffset.UTC : zone;
      return stored -> timestamp(Instant.EPOCH.plus((Long) stored, unit), own);
    } else if (logical instanceof DateLogicalTypeAnnotation) {
      return stored -> date(LocalDate.ofEpochDay((Long) stored));
    } else if (logical instanceof TimeLogicalTypeAnnotation time) {
      long nanos = unitOf(time.getUnit()).getDuration().toNanos();
      return stored -> time((Long) stored * nanos);
    } else if (logical instanceof IntLogicalTypeAnnotation integer && !integer.isSigned()) {
      return stored -> unsigned((Long) stored, physical);
    } else if (logical instanceof UUIDLogicalTypeAnnotation
        || logical instanceof IntervalLogicalTypeAnnotation) {
      return stored -> type.stringifier().stringify((Binary) stored);
    } else if (logical instanceof Float16LogicalTypeAnnotation) {
      return stored -> Double.valueOf(type.stringifier().stringify((Binary) stored));
    }
    return switch (physical) {
      case BOOLEAN, INT32, INT64, DOUBLE -> stored -> stored;
      // By way of its text, so that 0.1 is not 0.10000000149.
      case FLOAT -> stored -> Double.valueOf(stored.toString());
      case INT96 -> stored -> legacyTimestamp((Binary) stored);
      case BINARY, FIXED_LEN_BYTE_ARRAY ->
          json || logical instanceof JsonLogicalTypeAnnotation
              ? stored -> parsed(text((Binary) stored))
              : stored -> text((Binary) stored);
    };
  }

  private static String text(Binary stored) {
    byte[] bytes = stored.getBytesUnsafe();
    String text = new String(bytes, UTF_8);
    return text.indexOf('\uFFFD') < 0 || Utf8.firstInvalid(bytes, 0, bytes.length) == Utf8.NONE
        ? text
        : "0x" + HexFormat.of().formatHex(bytes);
  }

  private static @Nullable Object parsed(String text) {
    Object value = Json.parse(text);
    return value == MISSING ? text : value;
  }

  private static Number decimal(Object stored, int scale) {
    BigInteger digits =
        stored instanceof Binary bytes
            ? new BigInteger(bytes.getBytesUnsafe())
            : BigInteger.valueOf((Long) stored);
    return scale == 0
        ? Numbers.narrow(digits)
        : (Number) new BigDecimal(digits, scale).doubleValue();
  }

  private static Number unsigned(long stored, PrimitiveTypeName physical) {
    if (physical == PrimitiveTypeName.INT32) {
      return Integer.toUnsignedLong((int) stored);
    }
    return stored >= 0 ? (Number) stored : new BigInteger(Long.toUnsignedString(stored));
  }

  private static Object timestamp(Instant asIfUtc, ZoneId zone) {
    LocalDateTime local = LocalDateTime.ofInstant(asIfUtc, ZoneOffset.UTC);
    LocalDateTime time =
        zone.equals(ZoneOffset.UTC)
            ? local
            : LocalDateTime.ofInstant(local.atZone(zone).toInstant(), ZoneOffset.UTC);
    return Times.within(time) == null ? time.toString() : time;
  }

  /** As Spark and Impala write it: nanoseconds of the day, then the Julian day. */
  private static Object legacyTimestamp(Binary stored) {
    ByteBuffer bytes = ByteBuffer.wrap(stored.getBytesUnsafe()).order(ByteOrder.LITTLE_ENDIAN);
    Instant time = Instant.EPOCH.plusNanos(bytes.getLong());
    return timestamp(
        time.plus(bytes.getInt() - JULIAN_DAY_OF_EPOCH, ChronoUnit.DAYS), ZoneOffset.UTC);
  }

  private static Object date(LocalDate date) {
    return Times.within(date.atStartOfDay()) == null ? date.toString() : date;
  }

  private static Object time(long nanos) {
    return nanos == NANOS_PER_DAY ? "24:00:00" : LocalTime.ofNanoOfDay(nanos);
  }

  private static ChronoUnit unitOf(LogicalTypeAnnotation.TimeUnit unit) {
    return switch (unit) {
      case MILLIS -> ChronoUnit.MILLIS;
      case MICROS -> ChronoUnit.MICROS;
      case NANOS -> ChronoUnit.NANOS;
    };
  }
}
