package io.pplflink.spi;

import java.io.Serializable;
import java.time.ZoneId;
import org.apache.flink.annotation.PublicEvolving;

/** A format with its options set. It is sent to each task, which opens its own parsers. */
@PublicEvolving
@FunctionalInterface
public interface RecordFormat extends Serializable {
  /**
   * Makes a parser.
   *
   * @param context the source's settings
   * @return a parser for one thread
   */
  RecordParser open(Context context);

  /**
   * Says how the input is cut into the texts that a parser is given.
   *
   * @return false for lines; true for JSON objects, however they are spread over lines
   */
  default boolean parsesJsonObjects() {
    return false;
  }

  /**
   * Says whether a line can depend on earlier ones; see {@link RecordParser#header} and {@link
   * RecordParser#unfinished}.
   *
   * @return true if each file must be read by one task, from its start
   */
  default boolean isStateful() {
    return false;
  }

  /** What a parser may need to know of its source. */
  interface Context {
    /**
     * Gives {@code time_zone}.
     *
     * @return the zone of a time that has no offset
     */
    ZoneId zone();

    /**
     * Gives {@code limits.record_bytes}.
     *
     * @return the most that a parser should hold or unpack for one record
     */
    int recordBytes();

    /**
     * Gives {@code limits.record_depth}.
     *
     * @return how deep a record may nest
     */
    int recordDepth();
  }
}
