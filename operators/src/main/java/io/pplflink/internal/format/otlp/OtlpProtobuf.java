package io.pplflink.internal.format.otlp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads a {@code LogsData} in protobuf as the objects that its JSON would be. It needs only these
 * few fields of a stable protocol, which spares every job the protobuf runtime.
 */
final class OtlpProtobuf {
  private static final int VARINT = 0;
  private static final int FIXED_64 = 1;
  private static final int SIZED = 2;
  private static final int FIXED_32 = 5;

  private enum Kind {
    TEXT,
    HEX,
    BASE64,
    INTEGER,
    BOOLEAN,
    FIXED_LONG,
    DOUBLE,
    FIXED_INT,
    LOGS_DATA,
    RESOURCE_LOGS,
    RESOURCE,
    SCOPE_LOGS,
    SCOPE,
    LOG_RECORD,
    KEY_VALUE,
    ANY_VALUE,
    ARRAY,
    KEY_VALUES;

    int wireType() {
      return switch (this) {
        case INTEGER, BOOLEAN -> VARINT;
        case FIXED_LONG, DOUBLE -> FIXED_64;
        case FIXED_INT -> FIXED_32;
        default -> SIZED;
      };
    }
  }

  private record Member(String name, Kind kind, boolean repeated) {}

  private static final Member ATTRIBUTES = many("attributes", Kind.KEY_VALUE);
  private static final Member DROPPED = one("droppedAttributesCount", Kind.INTEGER);

  /**
   * The members of each message, by their numbers in logs.proto, resource.proto and common.proto.
   */
  private static final Map<Kind, Map<Integer, Member>> MESSAGES =
      Map.of(
          Kind.LOGS_DATA, Map.of(1, many("resourceLogs", Kind.RESOURCE_LOGS)),
          Kind.RESOURCE_LOGS,
              Map.of(1, one("resource", Kind.RESOURCE), 2, many("scopeLogs", Kind.SCOPE_LOGS)),
          Kind.RESOURCE, Map.of(1, ATTRIBUTES, 2, DROPPED),
          Kind.SCOPE_LOGS,
              Map.of(1, one("scope", Kind.SCOPE), 2, many("logRecords", Kind.LOG_RECORD)),
          Kind.SCOPE,
              Map.of(
                  1,
                  one("name", Kind.TEXT),
                  2,
                  one("version", Kind.TEXT),
                  3,
                  ATTRIBUTES,
                  4,
                  DROPPED),
          Kind.LOG_RECORD,
              Map.ofEntries(
                  Map.entry(1, one("timeUnixNano", Kind.FIXED_LONG)),
                  Map.entry(2, one("severityNumber", Kind.INTEGER)),
                  Map.entry(3, one("severityText", Kind.TEXT)),
                  Map.entry(5, one("body", Kind.ANY_VALUE)),
                  Map.entry(6, ATTRIBUTES),
                  Map.entry(7, DROPPED),
                  Map.entry(8, one("flags", Kind.FIXED_INT)),
                  Map.entry(9, one("traceId", Kind.HEX)),
                  Map.entry(10, one("spanId", Kind.HEX)),
                  Map.entry(11, one("observedTimeUnixNano", Kind.FIXED_LONG)),
                  Map.entry(12, one("eventName", Kind.TEXT))),
          Kind.KEY_VALUE, Map.of(1, one("key", Kind.TEXT), 2, one("value", Kind.ANY_VALUE)),
          Kind.ANY_VALUE,
              Map.of(
                  1,
                  one("stringValue", Kind.TEXT),
                  2,
                  one("boolValue", Kind.BOOLEAN),
                  3,
                  one("intValue", Kind.INTEGER),
                  4,
                  one("doubleValue", Kind.DOUBLE),
                  5,
                  one("arrayValue", Kind.ARRAY),
                  6,
                  one("kvlistValue", Kind.KEY_VALUES),
                  7,
                  one("bytesValue", Kind.BASE64)),
          Kind.ARRAY, Map.of(1, many("values", Kind.ANY_VALUE)),
          Kind.KEY_VALUES, Map.of(1, many("values", Kind.KEY_VALUE)));

  /** The bytes are no such message. */
  static final class Invalid extends Exception {
    Invalid(String reason) {
      super(reason, null, false, false);
    }
  }

  private final byte[] bytes;
  private final int mostDepth;
  private int at;

  private OtlpProtobuf(byte[] bytes, int mostDepth) {
    this.bytes = bytes;
    this.mostDepth = mostDepth;
  }

  static boolean starts(byte[] bytes) {
    return bytes.length > 0 && bytes[0] == (1 << 3 | SIZED);
  }

  static Map<String, @Nullable Object> read(byte[] bytes, int mostDepth) throws Invalid {
    return new OtlpProtobuf(bytes, mostDepth).message(Kind.LOGS_DATA, bytes.length, 1);
  }

  private Map<String, @Nullable Object> message(Kind kind, int end, int depth) throws Invalid {
    if (depth > mostDepth) {
      throw new Invalid("record_depth: nested more than " + mostDepth + " deep");
    }
    Map<String, @Nullable Object> members = new LinkedHashMap<>(4);
    Map<String, List<Object>> arrays = new HashMap<>(2);
    while (at < end) {
      long tag = varint(end);
      int wireType = (int) (tag & 7);
      Member member = requireNonNull(MESSAGES.get(kind)).get((int) (tag >>> 3));
      if (member == null) {
        skip(wireType, end);
      } else if (member.kind.wireType() != wireType) {
        throw invalid("'" + member.name + "' has the wrong type");
      } else if (member.repeated) {
        arrays
            .computeIfAbsent(member.name, name -> new ArrayList<>())
            .add(value(member.kind, end, depth));
        members.put(member.name, arrays.get(member.name));
      } else {
        members.put(member.name, value(member.kind, end, depth));
      }
    }
    return members;
  }

  private Object value(Kind kind, int end, int depth) throws Invalid {
    return switch (kind) {
      case INTEGER -> varint(end);
      case BOOLEAN -> varint(end) != 0;
      case FIXED_LONG -> fixed(Long.BYTES, end);
      case FIXED_INT -> fixed(Integer.BYTES, end);
      case DOUBLE -> Double.longBitsToDouble(fixed(Long.BYTES, end));
      case TEXT -> new String(sized(end), UTF_8);
      case HEX -> HexFormat.of().formatHex(sized(end));
      case BASE64 -> Base64.getEncoder().encodeToString(sized(end));
      default -> message(kind, sizedEnd(end), depth + 1);
    };
  }

  private void skip(int wireType, int end) throws Invalid {
    switch (wireType) {
      case VARINT -> varint(end);
      case FIXED_64 -> fixed(Long.BYTES, end);
      case FIXED_32 -> fixed(Integer.BYTES, end);
      case SIZED -> at = sizedEnd(end);
      default -> throw invalid("unknown wire type " + wireType);
    }
  }

  private byte[] sized(int end) throws Invalid {
    int to = sizedEnd(end);
    byte[] content = Arrays.copyOfRange(bytes, at, to);
    at = to;
    return content;
  }

  private int sizedEnd(int end) throws Invalid {
    long size = varint(end);
    if (size < 0 || size > end - at) {
      throw invalid("it is cut short");
    }
    return at + (int) size;
  }

  private long varint(int end) throws Invalid {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE && at < end; shift += 7) {
      value |= (bytes[at] & 0x7FL) << shift;
      if (bytes[at++] >= 0) {
        return value;
      }
    }
    throw invalid("a number does not end");
  }

  private long fixed(int size, int end) throws Invalid {
    if (size > end - at) {
      throw invalid("it is cut short");
    }
    long value = 0;
    for (int i = 0; i < size; i++) {
      value |= (bytes[at++] & 0xFFL) << (Byte.SIZE * i);
    }
    return value;
  }

  private Invalid invalid(String why) {
    return new Invalid("invalid OTLP protobuf at byte " + at + ": " + why);
  }

  private static Member one(String name, Kind kind) {
    return new Member(name, kind, false);
  }

  private static Member many(String name, Kind kind) {
    return new Member(name, kind, true);
  }
}
