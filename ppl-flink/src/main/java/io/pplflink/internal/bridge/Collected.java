package io.pplflink.internal.bridge;

import io.pplflink.internal.flink.IncidentCounts;
import io.pplflink.internal.job.Execution;
import io.pplflink.internal.output.block.Spool;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.table.Census;
import io.pplflink.internal.table.Expansion;
import java.util.function.Supplier;
import org.apache.flink.util.IOUtils;

/** The rows of one table, kept for a user's program. */
public record Collected(Census census, Spool rows, Supplier<IncidentCounts> incidents)
    implements RowSink, AutoCloseable {
  static Collected empty(Expansion expansion, Execution run) {
    return new Collected(new Census(expansion), new Spool(), run::incidents);
  }

  @Override
  public void accept(Row row) {
    census.add(row);
    rows.add(row);
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(rows);
  }
}
