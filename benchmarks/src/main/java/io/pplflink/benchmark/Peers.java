package io.pplflink.benchmark;

import io.pplflink.internal.execution.EmbeddedCluster;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;

/** The entry point of the peers on Flink: {@code KIND PARALLELISM ARGUMENT...}. */
public final class Peers {
  /** Takes the brokers and a topic. */
  static final String BY_HAND = "by-hand";

  /** Takes SQL statements, and runs them as a batch job. */
  static final String BATCH_SQL = "batch-sql";

  /** The same as a streaming job, with a checkpoint a second. */
  static final String STREAMING_SQL = "streaming-sql";

  private Peers() {}

  public static void main(String[] arguments) throws Exception {
    Configuration settings =
        EmbeddedCluster.onLoopback()
            .set(CoreOptions.DEFAULT_PARALLELISM, Integer.valueOf(arguments[1]))
            .set(PipelineOptions.OBJECT_REUSE, true);
    if (arguments[0].equals(BATCH_SQL)) {
      settings.set(ExecutionOptions.RUNTIME_MODE, RuntimeExecutionMode.BATCH);
    } else {
      settings
          .set(CheckpointingOptions.CHECKPOINTING_INTERVAL, Duration.ofSeconds(1))
          .set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, Path.of("state").toUri().toString());
    }
    StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment(settings);
    if (arguments[0].equals(BY_HAND)) {
      HandWrittenJob.run(env, arguments[2], arguments[3]);
    } else {
      StreamTableEnvironment tables = StreamTableEnvironment.create(env);
      tables.getConfig().setLocalTimeZone(ZoneOffset.UTC);
      // Without this, each statement of a set would read its view's file again.
      tables.getConfig().set("table.optimizer.reuse-optimize-block-with-digest-enabled", "true");
      for (int i = 2; i < arguments.length; i++) {
        tables.executeSql(arguments[i]).await();
      }
    }
    System.exit(0);
  }
}
