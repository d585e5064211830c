package io.pplflink.internal.cli.option;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.cli.console.Logging;
import io.pplflink.internal.config.Config;
import io.pplflink.internal.file.source.FileSource;
import io.pplflink.internal.file.store.FileSystemPlugins;
import io.pplflink.internal.source.RowSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what queries can read. */
public final class SourceOptions {
  @Option(
      names = {"-s", "--source"},
      paramLabel = "NAME=PATH",
      description = "A file, folder or glob, also on s3://; or - for standard input. Can repeat.")
  private List<String> sources = new ArrayList<>();

  @Option(
      names = {"-c", "--config"},
      paramLabel = "FILE",
      description = "A YAML file with sources, sinks and limits.")
  private @Nullable Path config;

  @Option(
      names = "--jar",
      paramLabel = "FILE",
      description =
          "A jar with more kinds of source, sink or format, or a library of theirs. Can repeat.")
  private List<Path> jars = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "How the files of --source are written, such as syslog. By default it is recognised.")
  private @Nullable String format;

  @Option(names = "--follow", description = "Go on reading each file as it grows, as tail -F does.")
  private boolean follow;

  @Option(names = "--verbose", description = "Show the logs of Flink and Kafka on standard error.")
  private boolean verbose;

  /** See {@link PlainArguments}. */
  public boolean take(String option, String value) {
    if (option.equals("-c") || option.equals("--config")) {
      config = Path.of(value);
      return true;
    }
    return (option.equals("-s") || option.equals("--source")) && sources.add(value);
  }

  /** File systems such as S3 take their settings from the Flink options. */
  public Config load(FlinkOptions flink) {
    FileSystemPlugins.configure(flink::configuration);
    return load();
  }

  /** The options that give another command the same sources. */
  public List<String> asArguments() {
    List<String> arguments = new ArrayList<>();
    if (config != null) {
      arguments.addAll(List.of("--config", config.toString()));
    }
    sources.forEach(source -> arguments.addAll(List.of("--source", source)));
    jars.forEach(jar -> arguments.addAll(List.of("--jar", jar.toString())));
    if (format != null) {
      arguments.addAll(List.of("--format", format));
    }
    if (follow) {
      arguments.add("--follow");
    }
    return arguments;
  }

  public Config load() {
    if (verbose) {
      Logging.show();
    }
    jars.forEach(ClassPath::checkHolds);
    Config loaded = config == null ? Config.EMPTY : Config.load(config);
    if (format != null && sources.isEmpty()) {
      throw PplException.semantic("--format is for the files of --source, and there are none")
          .withHint("in a configuration, give the source the key format");
    }
    for (String source : sources) {
      loaded = loaded.withSource(source, format);
    }
    for (RowSource source : loaded.sources().values()) {
      if (follow && source instanceof FileSource file) {
        loaded = loaded.withSource(file.followed());
      }
    }
    return loaded;
  }
}
