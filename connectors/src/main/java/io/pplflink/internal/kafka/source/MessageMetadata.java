package io.pplflink.internal.kafka.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.format.json.Utf8;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.Times;
import io.pplflink.internal.value.Values;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * What a source can be asked to add to each record, as a field whose name starts with {@code _}.
 */
public enum MessageMetadata {
  KEY(BasicType.STRING),
  /** An object of texts. A header that repeats is an array. */
  HEADERS(BasicType.ANY),
  TOPIC(BasicType.STRING),
  PARTITION(BasicType.INT),
  OFFSET(BasicType.BIGINT),
  TIMESTAMP(BasicType.TIMESTAMP),
  /** Whether the message has no value. Only a source that asks for this gives rows for those. */
  TOMBSTONE(BasicType.BOOLEAN);

  private final BasicType type;

  MessageMetadata(BasicType type) {
    this.type = type;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  String field() {
    return "_" + label();
  }

  Type type() {
    return type;
  }

  @Nullable Object of(ConsumerRecord<byte[], byte[]> message) {
    return switch (this) {
      case KEY -> text(message.key());
      case HEADERS -> headers(message);
      case TOPIC -> message.topic();
      case PARTITION -> (long) message.partition();
      case OFFSET -> message.offset();
      case TIMESTAMP ->
          message.timestamp() < 0 ? null : Times.within(Times.fromMillis(message.timestamp()));
      case TOMBSTONE -> message.value() == null;
    };
  }

  private static Map<String, @Nullable Object> headers(ConsumerRecord<byte[], byte[]> message) {
    Map<String, @Nullable Object> headers = new LinkedHashMap<>();
    for (Header header : message.headers()) {
      String value = text(header.value());
      Object earlier = headers.get(header.key());
      headers.put(header.key(), earlier == null ? value : Values.append(earlier, value));
    }
    return headers;
  }

  /** Bytes that are not UTF-8 are given in hexadecimal, so that different keys stay different. */
  private static @Nullable String text(byte @Nullable [] bytes) {
    if (bytes == null) {
      return null;
    }
    return Utf8.firstInvalid(bytes, 0, bytes.length) == Utf8.NONE
        ? new String(bytes, UTF_8)
        : "0x" + HexFormat.of().formatHex(bytes);
  }
}
