package io.pplflink.internal.datastream;

import io.pplflink.internal.source.RowSource;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** A source that is a part of the user's own job. */
public interface HostSource extends RowSource {
  /** That job, in which any query on it has to run. */
  StreamExecutionEnvironment environment();
}
