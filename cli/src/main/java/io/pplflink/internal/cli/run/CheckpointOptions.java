package io.pplflink.internal.cli.run;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.quantity.Quantities;
import java.time.Duration;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that let a job go on where it was. */
final class CheckpointOptions {
  @Option(
      names = "--checkpoint-dir",
      paramLabel = "DIR",
      description =
          "Where this one job keeps its state. It resumes from the newest checkpoint or savepoint there.")
  private @Nullable String folder;

  @Option(
      names = "--checkpoint-interval",
      paramLabel = "TIME",
      description = "How often state is saved and output is committed (default: 10s).")
  private @Nullable String interval;

  void addTo(Configuration settings) {
    if (interval != null) {
      Duration every = Quantities.duration(interval);
      if (every == null || every.toMillis() < 10) {
        throw PplException.semantic(
            "--checkpoint-interval takes a time of 10ms or more, such as 1s or 5m, not '"
                + interval
                + "'");
      }
      settings.set(CheckpointingOptions.CHECKPOINTING_INTERVAL, every);
    }
    if (folder != null) {
      new CheckpointFolder(folder).addTo(settings);
    }
  }
}
