package io.pplflink.internal.source;

import io.pplflink.internal.format.RecordSettings;
import io.pplflink.internal.parallel.Lanes;
import io.pplflink.internal.parallel.RowLane;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.OnMalformed;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.schema.TypeCatalog;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Something that {@code source=} can name. */
public interface RowSource {
  /** The time fields of a source that names none: the first that a record has counts. */
  List<String> DEFAULT_TIME_FIELDS = RecordSettings.DEFAULT_TIME_FIELDS;

  String name();

  /** What it is, for messages and plans, as in "the topic 'logs'". Never holds a secret. */
  String describe();

  Schema schema();

  /** The source with its declared fields' named types resolved. Fails if one cannot be used. */
  default RowSource using(TypeCatalog types) {
    return this;
  }

  /** The fields in which a record's time is looked for. */
  List<String> timeFields();

  /** The zone of a record's time that has no offset. */
  default ZoneId timeZone() {
    return ZoneOffset.UTC;
  }

  /** What becomes of its malformed records. */
  default OnMalformed onMalformed() {
    return OnMalformed.KEEP;
  }

  /** The part of it that can be read without waiting, if it has such a part; else itself. */
  default RowSource soFar() {
    return this;
  }

  /** Whether it has an end. */
  boolean isBounded();

  /** Fails if the source plainly cannot be read. The planner asks when a query names it. */
  default void verify() {}

  /** Adds the source to a job, with the reading's stage fused into it. */
  DataStream<Row> read(StreamExecutionEnvironment env, ReadRequest reading);

  /** A source that can also be read on the caller's thread, with no cluster. */
  interface Local extends RowSource {
    /** Gives the stage's rows in the source's order, until the end or until no more are wanted. */
    void read(ReadRequest reading, ErrorReporter errors, RowSink out, BooleanSupplier wantsMore);

    /** The same, on as many threads as the source can use. */
    default void read(ReadRequest reading, Lanes out) {
      RowLane lane = out.here().get();
      read(reading, lane.errors(), lane.rows(), out.wantsMore());
    }

    /**
     * Gives the stage's rows for about so many of the bytes that were written last. False, with no
     * row given, unless that costs far less than to read everything.
     */
    default boolean readEnd(ReadRequest reading, long bytes, ErrorReporter errors, RowSink out) {
      return false;
    }

    /** The first records that a query has taken from a source which cannot be read again. */
    default Optional<RowSource> replay() {
      return Optional.empty();
    }

    /** Whether reading leaves its records for the next reader, as it does not on a pipe. */
    default boolean canBeReadAgain() {
      return false;
    }
  }
}
