package io.pplflink.internal.source;

import io.pplflink.internal.row.Row;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * A table that goes on changing. A query that ends reads it as it is; an endless one may follow it.
 */
public interface ChangingSource extends RowSource {
  /**
   * The table's rows and then its changes, at the job's parallelism. A row that is gone comes
   * again, {@link Row#retracted}, with the order that it had. The last watermark says that the rows
   * which the table had at the start have all come.
   */
  DataStream<Row> follow(StreamExecutionEnvironment env, ReadRequest reading);
}
