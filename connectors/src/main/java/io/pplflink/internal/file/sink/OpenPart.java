package io.pplflink.internal.file.sink;

import io.pplflink.internal.output.column.ColumnCollector;
import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.output.window.LineBlock;
import io.pplflink.internal.output.window.WindowBounds;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/** A part that a task is appending to, with the columns of what it holds. */
final class OpenPart implements Closeable {

  final WindowBounds window;

  private final ColumnCollector columns;
  private final HiddenPart file;

  private OpenPart(WindowBounds window, ColumnExpansion expansion, HiddenPart file) {
    this.window = window;
    this.file = file;
    columns = new ColumnCollector(expansion);
  }

  static OpenPart create(String folder, WindowBounds window, ColumnExpansion expansion)
      throws IOException {
    return new OpenPart(window, expansion, new HiddenPart(folderOf(folder, window)));
  }

  static OpenPart resume(String folder, AppendedPart saved, ColumnExpansion expansion)
      throws IOException {
    HiddenPart file = HiddenPart.resume(folderOf(folder, saved.window()), saved.file());
    var part = new OpenPart(saved.window(), expansion, file);
    part.columns.merge(saved.columns());
    return part;
  }

  void append(LineBlock block) throws IOException {
    file.append(block.lines());
    columns.merge(block.columns());
  }

  long rows() {
    return columns.rows();
  }

  /** Waits until the disk has all of it. */
  AppendedPart persist() throws IOException {
    return new AppendedPart(window, columns.toBytes(), file.persist());
  }

  /** As {@link HiddenPart#abandon}. */
  void abandon() throws IOException {
    file.abandon();
  }

  /** Frees the file descriptor until the next {@link #append}. */
  @Override
  public void close() throws IOException {
    file.close();
  }

  static Path folderOf(String sinkFolder, WindowBounds window) {
    return Path.of(sinkFolder, WindowFiles.nameOf(window));
  }
}
