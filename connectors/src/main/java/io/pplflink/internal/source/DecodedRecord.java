package io.pplflink.internal.source;

import io.pplflink.internal.row.Provenance;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.serializer.OpaqueType;
import io.pplflink.internal.runtime.watermark.RecordTime;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/**
 * What one record turned out to be. A source gives these, so that each partition's watermark sees
 * the time of every record, even of those that the query's filter then drops.
 *
 * @param row the record's fields; for {@link Kind#SET_ASIDE}, the dead letter
 */
public record DecodedRecord(Kind kind, Row row, Provenance provenance) {
  public static final TypeInformation<DecodedRecord> TYPE =
      new OpaqueType<>(DecodedRecord.class, new DecodedRecordSerializer());

  /** A row for the kinds that have none. */
  public static final Row NOTHING = new Row(0);

  /** The time with which it moves its partition's watermark. */
  public long time(RecordTime clock) {
    return kind == Kind.RECORD ? clock.of(row) : kind == Kind.FILTERED ? row.time : Row.NO_TIME;
  }

  public enum Kind {
    RECORD,
    /** A fault to count, whose description is the provenance's text. */
    MALFORMED,
    SET_ASIDE,
    TOMBSTONE,
    /** A record that its bytes show to fail the query's filter. Its row has at most its time. */
    FILTERED
  }

  public record Written(String origin, String text) implements Provenance {}
}
