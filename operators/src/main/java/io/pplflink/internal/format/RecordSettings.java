package io.pplflink.internal.format;

import io.pplflink.internal.row.OnMalformed;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.schema.TypeCatalog;
import java.io.Serializable;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a source's bytes become rows: the settings that all kinds of source share.
 *
 * @param fields the declared fields, in their order
 * @param timeField where the event time is; null to look in {@link #DEFAULT_TIME_FIELDS}
 * @param timeFormat the pattern of an event time that has no usual spelling; or null
 * @param zone the zone of a time that has no offset
 */
public record RecordSettings(
    SourceFormat format,
    Map<String, Type> fields,
    OnMalformed onMalformed,
    @Nullable String timeField,
    @Nullable String timeFormat,
    ZoneId zone)
    implements Serializable {
  /**
   * The time fields of a source that names none, as plans and savepoints know them. {@link
   * EventTimeReader} falls back on more.
   */
  public static final List<String> DEFAULT_TIME_FIELDS =
      List.of("@timestamp", "timestamp", "time", "ts");

  public static final RecordSettings DEFAULT =
      new RecordSettings(SourceFormat.AUTO, Map.of(), OnMalformed.KEEP, null, null, ZoneOffset.UTC);

  public RecordSettings {
    fields = Collections.unmodifiableMap(new LinkedHashMap<>(fields));
  }

  public Schema schema() {
    return Schema.declaring(fields);
  }

  /** The fields in which a record's time is looked for. */
  public List<String> timeFields() {
    return timeField == null ? DEFAULT_TIME_FIELDS : List.of(timeField);
  }

  public RecordSettings withFormat(SourceFormat other) {
    return new RecordSettings(other, fields, onMalformed, timeField, timeFormat, zone);
  }

  public RecordSettings withFields(Map<String, Type> declared) {
    return new RecordSettings(format, declared, onMalformed, timeField, timeFormat, zone);
  }

  /** With the named types of the declared fields resolved. */
  public RecordSettings using(TypeCatalog types) {
    return withFields(types.use(fields));
  }

  public RecordSettings withOnMalformed(OnMalformed policy) {
    return new RecordSettings(format, fields, policy, timeField, timeFormat, zone);
  }

  public RecordSettings withTime(@Nullable String field, ZoneId zoneOfLocalTimes) {
    return new RecordSettings(format, fields, onMalformed, field, timeFormat, zoneOfLocalTimes);
  }
}
