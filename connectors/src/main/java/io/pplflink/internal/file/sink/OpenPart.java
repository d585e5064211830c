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
  private static final String EXTENSION = ".jsonl";

  final WindowBounds window;
  private final int number;
  private final ColumnCollector columns;
  private final HiddenPart file;

  private OpenPart(WindowBounds window, int number, ColumnExpansion expansion, HiddenPart file) {
    this.window = window;
    this.number = number;
    this.file = file;
    columns = new ColumnCollector(expansion);
  }

  static OpenPart create(String folder, WindowBounds window, int number, ColumnExpansion expansion)
      throws IOException {
    return new OpenPart(window, number, expansion, new HiddenPart(target(folder, window, number)));
  }

  static OpenPart resume(String folder, AppendedPart saved, ColumnExpansion expansion)
      throws IOException {
    HiddenPart file =
        HiddenPart.resume(target(folder, saved.window(), saved.number()), saved.file());
    var part = new OpenPart(saved.window(), saved.number(), expansion, file);
    part.columns.merge(saved.columns());
    return part;
  }

  static String nameOf(int number) {
    return WindowFiles.PART + number + EXTENSION;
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
    return new AppendedPart(window, number, columns.toBytes(), file.persist());
  }

  /** Frees the file descriptor until the next {@link #append}. */
  @Override
  public void close() throws IOException {
    file.close();
  }

  private static Path target(String folder, WindowBounds window, int number) {
    return Path.of(folder, WindowFiles.nameOf(window), nameOf(number));
  }
}
