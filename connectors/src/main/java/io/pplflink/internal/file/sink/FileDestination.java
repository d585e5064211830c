package io.pplflink.internal.file.sink;

import io.pplflink.internal.options.Section;
import io.pplflink.internal.output.Compression;
import io.pplflink.internal.output.FileFormat;
import io.pplflink.internal.output.text.ResultFormat;
import io.pplflink.internal.output.text.TextFormat;
import io.pplflink.internal.output.window.WindowGathering;
import io.pplflink.internal.output.window.WindowLayout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.Sinks;
import io.pplflink.internal.sink.Destination;
import java.nio.file.Files;
import java.util.regex.Pattern;
import org.apache.flink.core.fs.Path;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.DataStreamSink;

/**
 * A folder with a file, or a folder of parts, for each window.
 *
 * @param folder on any file system that Flink has a recoverable writer for
 */
public record FileDestination(Path folder, FileFormat format, WindowLayout layout)
    implements Destination.OfWindows {
  private static final Pattern WITH_SCHEME = Pattern.compile("[a-zA-Z][\\w+.-]+:/");

  public static FileDestination read(Section sink, WindowLayout layout) {
    FileFormat format = FileFormats.read(sink);
    String path = sink.requiredText("path");
    if (WITH_SCHEME.matcher(path).lookingAt()) {
      return new FileDestination(new Path(path), format, layout);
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
    return new FileDestination(Path.fromLocalFile(local.toFile()), format, layout);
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
  public DataStreamSink<?> write(WindowGathering windows, OperatorName name) {
    return FolderSink.write(windows, folder, format, layout, name);
  }

  @Override
  public void writeDeadLetters(DataStream<Row> letters, OperatorName name) {
    Sinks.beside(letters, DeadLetterFiles.in(folder), name);
  }

  /** They are written as plain JSON Lines in one folder. */
  @Override
  public boolean takesDeadLetters() {
    return layout == WindowLayout.FILE
        && format instanceof TextFormat text
        && text.style().format() == ResultFormat.JSONL
        && text.compression() == Compression.NONE;
  }
}
