package io.pplflink;

import io.pplflink.internal.config.Config;
import io.pplflink.internal.datastream.StreamSource;
import io.pplflink.internal.options.BuilderSettings;
import io.pplflink.internal.options.Section;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.table.TableSource;
import java.util.Map;
import java.util.function.BiFunction;
import org.apache.flink.annotation.PublicEvolving;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.table.api.Table;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;

/**
 * Where the records of a source come from.
 *
 * <pre>{@code
 * PplSource logs = PplSource.kafka("localhost:9092", "logs").timeField("ts").field("status", "int");
 * Ppl ppl = Ppl.create().source("logs", logs);
 * }</pre>
 *
 * <p>An instance never changes. Its settings are checked by {@link Ppl#source}.
 */
@PublicEvolving
public final class PplSource {
  private final BiFunction<String, Section, RowSource> kind;
  private final BuilderSettings settings;

  private PplSource(BiFunction<String, Section, RowSource> kind, BuilderSettings settings) {
    this.kind = kind;
    this.settings = settings;
  }

  /**
   * Reads files.
   *
   * @param path a file, a folder or a glob
   * @return a source that has an end, unless the option {@code follow} is true
   */
  public static PplSource file(String path) {
    return new PplSource(Config::source, BuilderSettings.NONE).option("path", path);
  }

  /**
   * Reads a Kafka topic from its start.
   *
   * @param bootstrapServers as in {@code localhost:9092}
   * @param topic the topic's name
   * @return a source that has no end, unless the option {@code kafka.end} gives it one
   */
  public static PplSource kafka(String bootstrapServers, String topic) {
    return new PplSource(Config::source, BuilderSettings.NONE)
        .option("kafka.bootstrap_servers", bootstrapServers)
        .option("kafka.topic", topic);
  }

  /**
   * Reads a source of any kind on the class path, such as one of a {@link
   * io.pplflink.spi.SourceFactory}.
   *
   * <pre>{@code
   * PplSource.of("queue").option("queue.url", url).option("format", "logfmt")
   * }</pre>
   *
   * @param kind the factory's identifier, which also starts the keys of its options
   * @return the source
   */
  public static PplSource of(String kind) {
    return new PplSource(Config::source, BuilderSettings.NONE).option(kind, Map.of());
  }

  /**
   * Reads a stream of your own job. Text and bytes are parsed as log lines. Maps, Flink rows,
   * tuples, POJOs and Java records are taken field by field.
   *
   * <p>It has an end if the job runs in batch mode, or if the option {@code bounded} is true.
   * Watermarks are made from the records' times, unless the option {@code watermarks} is {@code
   * upstream}: then the stream's own timestamps and watermarks count.
   *
   * @param stream the stream, in whose environment queries on it run
   * @return the source
   */
  public static PplSource stream(DataStream<?> stream) {
    return new PplSource(
        (name, section) -> StreamSource.of(name, stream, section), BuilderSettings.NONE);
  }

  /**
   * Reads an insert-only table of your own job. Its columns are declared fields, the entries of a
   * column {@code _MAP} are undeclared ones, and the column of its {@code WATERMARK} clause is the
   * source's time. It has an end as a {@link #stream} does.
   *
   * @param env the job, to which queries on the table must be added
   * @param tables a table environment that was created on {@code env}
   * @param table the table
   * @return the source
   */
  public static PplSource table(
      StreamExecutionEnvironment env, StreamTableEnvironment tables, Table table) {
    return new PplSource(
        (name, section) -> new TableSource(name, env, tables, () -> table, section),
        BuilderSettings.NONE);
  }

  /**
   * Declares a field. The others stay readable.
   *
   * @param name a key, or a path such as {@code http.status}
   * @param type such as {@code int}, {@code string} or {@code timestamp}
   * @return a source that has the field
   */
  public PplSource field(String name, String type) {
    return option("fields." + name, type);
  }

  /**
   * Names the field that holds a record's time.
   *
   * @param name in place of the first of {@code @timestamp}, {@code timestamp}, {@code time} and
   *     {@code ts}
   * @return a source that has this time
   */
  public PplSource timeField(String name) {
    return option("time_field", name);
  }

  /**
   * Sets any key that a source has in a configuration file.
   *
   * @param key with a dot for each level, as in {@code lateness}, {@code kafka.start} or {@code
   *     kafka.properties.security.protocol}
   * @param value text, a number, a boolean, a {@code Duration} or a list of texts
   * @return a source that has the setting
   */
  public PplSource option(String key, Object value) {
    return new PplSource(kind, settings.with(key, value));
  }

  RowSource named(String name) {
    return kind.apply(name, settings.section("source " + name));
  }
}
