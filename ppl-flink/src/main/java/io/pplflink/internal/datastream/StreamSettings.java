package io.pplflink.internal.datastream;

import io.pplflink.internal.format.RecordSettings;
import io.pplflink.internal.options.Section;
import io.pplflink.internal.runtime.watermark.PartitionProgress;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.source.SourceKeys;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * How a user's stream or table is read.
 *
 * @param upstreamTime whether its own timestamps and watermarks count, not the records' time fields
 */
public record StreamSettings(
    RecordSettings records, boolean bounded, boolean upstreamTime, PartitionProgress progress) {
  private enum Watermarks {
    RECORDS,
    UPSTREAM
  }

  /** The section's settings, whose declared fields come after or replace those that are known. */
  public static StreamSettings read(Section source, Map<String, Type> known, boolean batch) {
    RecordSettings records =
        SourceKeys.read(source, "bounded", "watermarks", "lateness", "idle", "max_future");
    Map<String, Type> fields = new LinkedHashMap<>(known);
    fields.putAll(records.fields());
    return new StreamSettings(
        records.withFields(fields),
        source.flag("bounded").orElse(batch),
        source.choice("watermarks", Watermarks.class).equals(Optional.of(Watermarks.UPSTREAM)),
        SourceKeys.progress(source));
  }
}
