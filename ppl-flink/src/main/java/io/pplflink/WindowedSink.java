package io.pplflink;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.config.SinkSettings;
import io.pplflink.internal.options.BuilderSettings;
import java.time.Duration;
import java.util.Map;
import org.apache.flink.annotation.PublicEvolving;
import org.jspecify.annotations.Nullable;

/**
 * Writes each window of a query as a table with that window's own columns.
 *
 * <pre>{@code
 * ppl.query("source=logs | where status >= 500")
 *     .sinkTo(env, WindowedSink.files("out/errors").format("csv").window(Duration.ofMinutes(1)));
 * }</pre>
 *
 * <p>Files and Kafka get each row exactly once, when a checkpoint completes; so a job on an endless
 * input must have checkpoints enabled. An instance never changes.
 */
@PublicEvolving
public final class WindowedSink {
  private final BuilderSettings settings;
  private final @Nullable SinkSettings configured;

  private WindowedSink(BuilderSettings settings) {
    this.settings = settings;
    configured = null;
  }

  WindowedSink(SinkSettings configured) {
    this.configured = configured;
    settings = BuilderSettings.NONE;
  }

  /**
   * Prints to the standard output of the process that runs the job's last task.
   *
   * @return a sink whose format is {@code table}
   */
  public static WindowedSink terminal() {
    return new WindowedSink(BuilderSettings.NONE.with("path", "-"));
  }

  /**
   * Writes a file for each window.
   *
   * @param folder a path, or the URI of a folder on one of Flink's file systems
   * @return a sink whose format is {@code jsonl}
   */
  public static WindowedSink files(String folder) {
    return new WindowedSink(BuilderSettings.NONE.with("path", folder));
  }

  /**
   * Writes to a Kafka topic.
   *
   * @param bootstrapServers as in {@code localhost:9092}
   * @param topic the topic's name
   * @return a sink whose format is {@code json}, an object for each row
   */
  public static WindowedSink kafka(String bootstrapServers, String topic) {
    return new WindowedSink(
        BuilderSettings.NONE
            .with("kafka.bootstrap_servers", bootstrapServers)
            .with("kafka.topic", topic));
  }

  /**
   * Writes to a sink of any kind on the class path, such as one of a {@link
   * io.pplflink.spi.SinkFactory}.
   *
   * <pre>{@code
   * WindowedSink.of("pager").option("pager.url", url)
   * }</pre>
   *
   * @param kind the factory's identifier, which also starts the keys of its options
   * @return the sink
   */
  public static WindowedSink of(String kind) {
    return new WindowedSink(BuilderSettings.NONE.with(kind, Map.of()));
  }

  /**
   * Chooses the format.
   *
   * @param format {@code json} or {@code jdbc}; except on Kafka also {@code jsonl}, {@code csv} or
   *     {@code table}; for files also {@code parquet}, with the artifact {@code ppl-flink-parquet}
   * @return a sink that has this format
   */
  public WindowedSink format(String format) {
    return option("format", format);
  }

  /**
   * Chooses how many tasks write a window, to files or to Kafka.
   *
   * @param layout {@code file}, the default: one task, in row order. Or {@code parts}: every task
   *     its share.
   * @return a sink that has this layout
   */
  public WindowedSink layout(String layout) {
    return option("layout", layout);
  }

  /**
   * Compresses files.
   *
   * @param compression {@code gzip}, {@code zstd} or {@code none}
   * @return a sink that has this compression
   */
  public WindowedSink compression(String compression) {
    return option("compression", compression);
  }

  /**
   * Gives the sink windows of its own, for a query that has none.
   *
   * @param length of each window, in event time
   * @return a sink that has these windows
   */
  public WindowedSink window(Duration length) {
    return option("window", length);
  }

  /**
   * Sets any key that a sink has in a configuration file. A sink from {@link Ppl#sink} takes none.
   *
   * @param key with a dot for each level, as in {@code raw_csv} or {@code kafka.max_message_bytes}
   * @param value text, a number, a boolean, a {@code Duration} or a list of texts
   * @return a sink that has the setting
   */
  public WindowedSink option(String key, Object value) {
    if (configured != null) {
      throw PplException.semantic(
              "the sink '" + configured.name() + "' comes from a configuration file")
          .withHint("set '" + key + "' there");
    }
    return new WindowedSink(settings.with(key, value));
  }

  SinkSettings settings(String role) {
    return configured == null ? SinkSettings.read(role, settings.section(role)) : configured;
  }
}
