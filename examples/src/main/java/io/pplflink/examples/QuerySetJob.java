package io.pplflink.examples;

import io.pplflink.Ppl;
import io.pplflink.PplSource;
import io.pplflink.WindowedSink;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Runs two queries on one read of a file. Arguments: the file, and a folder for the results. */
public final class QuerySetJob {
  private QuerySetJob() {}

  public static void main(String[] arguments) throws Exception {
    StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
    build(env, arguments[0], arguments[1]);
    env.execute("rules");
  }

  public static void build(StreamExecutionEnvironment env, String file, String folder) {
    Ppl.create()
        .source("logs", PplSource.file(file))
        .queries()
        .sink("out", WindowedSink.files(folder))
        .query("slow", "source=logs | where duration_ms > 2000 | fields trace_id", "out")
        .query("levels", "source=logs | stats count() as n by level", "out")
        .addTo(env);
  }
}
