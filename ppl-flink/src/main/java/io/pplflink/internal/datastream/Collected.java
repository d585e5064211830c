package io.pplflink.internal.datastream;

import io.pplflink.internal.execution.Execution;
import io.pplflink.internal.output.block.Spool;
import io.pplflink.internal.output.column.ColumnCollector;
import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.metrics.ErrorCounts;
import java.util.function.Supplier;
import org.apache.flink.util.IOUtils;

/** The rows of one table, kept for a user's program. */
public record Collected(ColumnCollector collector, Spool rows, Supplier<ErrorCounts> errors)
    implements RowSink, AutoCloseable {
  static Collected empty(ColumnExpansion expansion, Execution run) {
    return new Collected(new ColumnCollector(expansion), new Spool(), run::errors);
  }

  @Override
  public void accept(Row row) {
    collector.add(row);
    rows.add(row);
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(rows);
  }
}
