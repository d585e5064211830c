package io.pplflink.spi;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.annotation.PublicEvolving;
import org.jspecify.annotations.Nullable;

/** A row of a query's result, as a sink gets it. It never changes, and any thread may read it. */
@PublicEvolving
public interface ResultRow {
  /**
   * Gives the fields that this row has. Other rows may have other fields.
   *
   * @return the values by name, in column order, in the classes that {@code PplResult} uses
   */
  Map<String, @Nullable Object> fields();

  /**
   * Writes the fields as a Kafka sink does.
   *
   * @return a JSON object on one line, with times in ISO 8601
   */
  String json();

  /**
   * Tells where the row's window starts.
   *
   * @return nothing if the row is in no window
   */
  Optional<Instant> windowStart();

  /**
   * Tells where the row's window ends.
   *
   * @return the first instant after it, or nothing if the row is in no window
   */
  Optional<Instant> windowEnd();

  /**
   * Names the row in a way that stays the same when the same input is read again, so that a
   * destination can replace it. A group is named by its window and key, and any other row by where
   * its record came from and what it holds.
   *
   * @return 32 hexadecimal digits; nothing for a dead letter, or unless {@link
   *     SinkFactory#needsIds}
   */
  Optional<String> id();

  /**
   * Tells which earlier row this one replaces. All rows with one key reach one task, in order.
   *
   * @return a JSON object of the fields that the query groups by, or nothing if its rows are final
   */
  Optional<String> changeKey();

  /**
   * Tells whether the row with this {@link #changeKey} is gone.
   *
   * @return false for a row to insert or replace
   */
  boolean isDeleted();
}
