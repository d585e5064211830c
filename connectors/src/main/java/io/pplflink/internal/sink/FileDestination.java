package io.pplflink.internal.sink;

import io.pplflink.internal.config.Section;
import io.pplflink.internal.flink.Sinks;
import io.pplflink.internal.flink.StepName;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.table.Style;
import java.nio.file.Files;
import java.util.regex.Pattern;
import org.apache.flink.core.fs.Path;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.DataStreamSink;

/**
 * A folder with a file for each window.
 *
 * @param folder on any file system that Flink has a recoverable writer for
 */
public record FileDestination(Path folder, Style style) implements Destination {
  private static final Pattern WITH_SCHEME = Pattern.compile("[a-zA-Z][\\w+.-]+:/");

  static FileDestination read(Section sink, Style style) {
    String path = sink.requiredText("path");
    if (WITH_SCHEME.matcher(path).lookingAt()) {
      return new FileDestination(new Path(path), style);
    }
    var local = sink.path("path").orElseThrow().toAbsolutePath().normalize();
    var existing = local;
    while (existing != null && !Files.exists(existing)) {
      existing = existing.getParent();
    }
    if (existing != null && !Files.isDirectory(existing)) {
      throw sink.error("path", "'" + existing + "' is a file")
          .withHint("a sink's path is a folder, which gets a file for each window");
    }
    return new FileDestination(Path.fromLocalFile(local.toFile()), style);
  }

  @Override
  public String describe() {
    return "the folder '" + folder.getPath() + "'";
  }

  @Override
  public boolean needsTables() {
    return true;
  }

  @Override
  public boolean commits() {
    return true;
  }

  @Override
  public boolean takesChanges() {
    return false;
  }

  @Override
  public DataStreamSink<?> write(DataStream<Row> rows, Result result, StepName name) {
    return Sinks.beside(
        SinkMeter.on(rows, result, name),
        new WindowFileSink(folder, result.expansion(), style),
        name);
  }
}
