package io.pplflink;

import io.pplflink.internal.datastream.Collected;
import io.pplflink.internal.execution.ErrorSummary;
import io.pplflink.internal.output.column.Columns;
import io.pplflink.internal.value.JavaValues;
import java.util.Iterator;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.flink.annotation.PublicEvolving;
import org.jspecify.annotations.Nullable;

/**
 * An expanded table: undeclared fields are columns like any others. It can be iterated any number
 * of times, by one thread. A big one is kept in a temporary file until it is closed.
 */
@PublicEvolving
public final class PplResult implements Iterable<List<@Nullable Object>>, AutoCloseable {
  private final Collected table;
  private final Columns columns;

  PplResult(Collected table) {
    this.table = table;
    columns = table.collector().columns();
  }

  /**
   * Names the columns.
   *
   * @return the names, in order
   */
  public List<String> columns() {
    return columns.names();
  }

  /**
   * Gives the columns' types, as the {@code jdbc} format names them.
   *
   * @return a type for each column; {@code any} if its values share none
   */
  public List<String> types() {
    return columns.headings().stream().map(heading -> heading.type().label()).toList();
  }

  /**
   * Tells what the query has not been able to use so far, such as malformed records.
   *
   * @return a line for each kind, with a count and an example
   */
  public List<String> warnings() {
    return ErrorSummary.lines(table.errors().get());
  }

  /**
   * Goes through the rows.
   *
   * @return for each row a value for each column, null where it lacks the field
   */
  @Override
  public Iterator<List<@Nullable Object>> iterator() {
    return StreamSupport.stream(table.rows().spliterator(), false)
        .map(row -> JavaValues.objects(columns.cells(row)))
        .iterator();
  }

  /** Frees the temporary file, if there is one. */
  @Override
  public void close() {
    table.close();
  }
}
