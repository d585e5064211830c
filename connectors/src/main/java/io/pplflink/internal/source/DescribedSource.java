package io.pplflink.internal.source;

import io.pplflink.internal.row.OnMalformed;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.Schema;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.List;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** What the planner has to know of a source. It can travel to a task, and cannot be read. */
public record DescribedSource(
    String name,
    String describe,
    Schema schema,
    List<String> timeFields,
    ZoneId timeZone,
    OnMalformed onMalformed,
    boolean isBounded)
    implements RowSource, Serializable {
  /** A record that a query finds malformed never ends the job. */
  public static DescribedSource of(RowSource source) {
    return new DescribedSource(
        source.name(),
        source.describe(),
        source.schema(),
        List.copyOf(source.timeFields()),
        source.timeZone(),
        source.onMalformed() == OnMalformed.FAIL ? OnMalformed.DEAD_LETTER : source.onMalformed(),
        source.isBounded());
  }

  @Override
  public DataStream<Row> read(StreamExecutionEnvironment env, ReadRequest reading) {
    throw new IllegalStateException(describe + " is only described here");
  }
}
