package io.pplflink.internal.file.sink;

import io.pplflink.internal.output.FileFormat;
import io.pplflink.internal.output.OutputTable;
import io.pplflink.internal.output.column.ColumnCollector;
import io.pplflink.internal.output.window.LineBlock;
import io.pplflink.internal.output.window.SinkMetrics;
import io.pplflink.internal.output.window.WindowBounds;
import io.pplflink.internal.output.window.WindowShape;
import io.pplflink.internal.runtime.serializer.ByteKey;
import io.pplflink.internal.runtime.state.WaitingRows;
import io.pplflink.internal.runtime.window.ClosedWindows;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.IOUtils;

/**
 * Makes one pending window of the parts that the tasks have appended to, once all have closed it.
 */
final class PartMerger extends KeyedProcessFunction<ByteKey, AppendedPart, PendingWindow>
    implements CheckpointedFunction {
  private static final long serialVersionUID = 1;

  private final String folder;
  private final WindowShape shape;
  private final FileFormat format;

  private transient ListState<AppendedPart> parts;
  private transient ClosedWindows closed;
  private transient SinkMetrics written;

  /** Version 0.1.0 kept the rows themselves under this operator's id. */
  private transient WaitingRows releasedFormat;

  PartMerger(String folder, WindowShape shape, FileFormat format) {
    this.folder = folder;
    this.shape = shape;
    this.format = format;
  }

  @Override
  public void open(OpenContext context) {
    parts =
        getRuntimeContext().getListState(new ListStateDescriptor<>("appended", AppendedPart.TYPE));
    releasedFormat = new WaitingRows(getRuntimeContext(), "rows");
    written = new SinkMetrics(getRuntimeContext());
  }

  @Override
  public void processElement(
      AppendedPart part,
      KeyedProcessFunction<ByteKey, AppendedPart, PendingWindow>.Context context,
      Collector<PendingWindow> out)
      throws Exception {
    parts.add(part);
    context.timerService().registerEventTimeTimer(part.window().due());
  }

  @Override
  public void onTimer(
      long time,
      KeyedProcessFunction<ByteKey, AppendedPart, PendingWindow>.OnTimerContext context,
      Collector<PendingWindow> out)
      throws Exception {
    closed.close(time);
    List<AppendedPart> all = new ArrayList<>();
    parts.get().forEach(all::add);
    parts.clear();
    appendReleasedFormat().ifPresent(all::add);
    if (!all.isEmpty()) {
      out.collect(pending(all));
    }
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    closed = new ClosedWindows(context, getRuntimeContext().getTaskInfo(), true);
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    closed.snapshot();
  }

  private PendingWindow pending(List<AppendedPart> all) throws IOException {
    WindowBounds window = all.get(0).window();
    Path target = OpenPart.folderOf(folder, window);
    var columns = new ColumnCollector(shape.expansion());
    List<PendingWindow.File> files = new ArrayList<>();
    for (AppendedPart part : all) {
      long before = columns.rows();
      columns.merge(part.columns());
      files.add(
          PendingWindow.File.appended(
              WindowFiles.PART + files.size() + "." + format.extension(),
              columns.rows() - before,
              part.file()));
    }
    // The window may be computed again, and a mark that the committer finds must be its own.
    Files.deleteIfExists(target.resolve(PendingWindow.SUCCESS));
    var table = new OutputTable(columns.columns().headings(), columns.rows());
    written.countWindow(table.columns().size());
    return new PendingWindow(
        org.apache.flink.core.fs.Path.fromLocalFile(target.toFile()).toString(),
        files,
        files.size(),
        WindowFiles.manifest(window, table, format),
        PendingWindow.FIRST_RUN);
  }

  private Optional<AppendedPart> appendReleasedFormat() throws Exception {
    List<OpenPart> opened = new ArrayList<>();
    Consumer<LineBlock> append =
        block -> {
          try {
            if (opened.isEmpty()) {
              opened.add(OpenPart.create(folder, block.window(), shape.expansion()));
            }
            opened.get(0).append(block);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    try {
      try (LineBlock.Encoder lines = LineBlock.encoder(shape, append)) {
        releasedFormat.release(Long.MAX_VALUE, (input, row) -> lines.add(row));
      }
      opened.forEach(part -> written.countRows(part.rows()));
      return opened.isEmpty() ? Optional.empty() : Optional.of(opened.get(0).persist());
    } finally {
      IOUtils.closeAllQuietly(opened);
    }
  }
}
