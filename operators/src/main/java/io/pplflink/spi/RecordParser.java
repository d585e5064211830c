package io.pplflink.spi;

import java.util.List;
import java.util.Map;
import org.apache.flink.annotation.PublicEvolving;
import org.jspecify.annotations.Nullable;

/**
 * Turns text into records, on one thread. Declared types, the event time and {@code on_malformed}
 * are applied to what it gives. If it throws, its input is a malformed record.
 */
@PublicEvolving
@FunctionalInterface
public interface RecordParser {
  /**
   * Parses one line, event or JSON object.
   *
   * @param text it is not blank, and has no line break at its end
   * @param out takes any number of records
   */
  void parse(String text, Output out);

  /**
   * Is offered each Kafka message before that is cut into lines, and each line that is not UTF-8.
   *
   * @param bytes the message or line
   * @param out takes any number of records
   * @return false to have the bytes read as text
   */
  default boolean parseBytes(byte[] bytes, Output out) {
    return false;
  }

  /**
   * Gives the state of a format with a header. After a restart, a new parser is given these lines.
   *
   * @return the lines that say how the next ones are read
   */
  default List<String> header() {
    return List.of();
  }

  /**
   * Gives the state of a format that joins lines. After a restart, a new parser is given these.
   *
   * @return the lines that have given no record yet
   */
  default List<String> unfinished() {
    return List.of();
  }

  /**
   * Is called when no more lines will come, so that none that is {@link #unfinished} is lost.
   *
   * @param out takes any number of records
   */
  default void finish(Output out) {}

  /**
   * Takes records. A value is null, a {@code String}, {@code Boolean}, {@code Number} or {@code
   * Instant}, or a {@code List} or {@code Map} of values. Put the event time in {@code @timestamp}.
   */
  interface Output {
    /**
     * Takes a record.
     *
     * @param fields its fields, in their order; the map must not be changed afterwards
     */
    void record(Map<String, ? extends @Nullable Object> fields);

    /**
     * Takes a record that is not valid.
     *
     * @param text its text
     * @param fields those that could be read
     * @param reason what is wrong
     */
    void malformed(String text, Map<String, ? extends @Nullable Object> fields, String reason);
  }
}
