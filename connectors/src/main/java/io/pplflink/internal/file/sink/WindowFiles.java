package io.pplflink.internal.file.sink;

import io.pplflink.internal.output.FileFormat;
import io.pplflink.internal.output.ForwardingEncoder;
import io.pplflink.internal.output.OutputTable;
import io.pplflink.internal.output.TableEncoder;
import io.pplflink.internal.output.window.WindowBounds;
import io.pplflink.internal.output.window.WindowLayout;
import io.pplflink.internal.output.window.WindowOutput;
import io.pplflink.internal.output.window.WindowPart;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.Times;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;
import org.apache.flink.core.fs.RecoverableFsDataOutputStream;
import org.apache.flink.core.fs.RecoverableWriter;
import org.apache.flink.core.fs.RecoverableWriter.CommitRecoverable;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/** Writes each window, or each part of one, under a hidden name. */
record WindowFiles(Path folder, FileFormat format, WindowLayout layout)
    implements WindowOutput<PendingWindow> {
  static final String PART = "part-";

  @Override
  public TypeInformation<PendingWindow> type() {
    return PendingWindowSerializer.type();
  }

  @Override
  public boolean resumes() {
    return false;
  }

  @Override
  public TableEncoder open(WindowPart part, Consumer<PendingWindow> out) throws IOException {
    boolean inParts = layout == WindowLayout.PARTS;
    String window = nameOf(part.window());
    String query = part.window().query();
    Path ofQuery = query.isEmpty() ? folder : new Path(folder, query);
    Path parent = inParts ? new Path(ofQuery, window) : ofQuery;
    String name = (inParts ? PART + part.number() : window) + "." + format.extension();
    FileSystem files = parent.getFileSystem();
    RecoverableWriter writer = files.createRecoverableWriter();
    RecoverableFsDataOutputStream stream = writer.open(new Path(parent, name));
    var sync = new BackgroundSync();
    OutputStream shielded = CloseShieldOutputStream.wrap(stream);
    TableEncoder table =
        format.open(
            part.table(),
            files.isDistributedFS() ? shielded : sync.watching(shielded, stream::sync));
    return new ForwardingEncoder(table) {
      private boolean finished;

      @Override
      public void finish() throws IOException {
        table.finish();
        sync.await();
        long bytes = stream.getPos();
        CommitRecoverable handle = stream.closeForCommit().getRecoverable();
        finished = true;
        makeWay(files, parent, name);
        SimpleVersionedSerializer<CommitRecoverable> handles =
            writer.getCommitRecoverableSerializer();
        var file =
            new PendingWindow.File(
                name, rowsWritten(), bytes, handles.getVersion(), handles.serialize(handle));
        out.accept(
            new PendingWindow(
                parent.toString(),
                List.of(file),
                part.parts(),
                inParts ? manifest(part.window(), part.table(), format) : "",
                PendingWindow.FIRST_RUN));
      }

      @Override
      public void close() throws IOException {
        table.close();
        if (!finished) {
          stream.close();
        }
      }
    };
  }

  /** Made of the window's bounds alone, so that no data can change it; names sort by time. */
  static String nameOf(WindowBounds window) {
    return window.isWholeResult()
        ? "result"
        : (stamp(window.start()) + "_" + stamp(window.end())).replace(':', '-');
  }

  /**
   * For a window that is computed again. Its mark goes first, so that one which the committer finds
   * is never an older one's. And only a local rename is sure to replace a file.
   */
  private void makeWay(FileSystem files, Path parent, String name) throws IOException {
    if (layout == WindowLayout.PARTS) {
      deleteIfThere(files, new Path(parent, PendingWindow.SUCCESS));
    }
    if (files.isDistributedFS()) {
      deleteIfThere(files, new Path(parent, name));
    }
  }

  private static void deleteIfThere(FileSystem files, Path file) throws IOException {
    if (files.exists(file) && !files.delete(file, false) && files.exists(file)) {
      throw new IOException("cannot replace '" + file + "'");
    }
  }

  static String manifest(WindowBounds window, OutputTable table, FileFormat format) {
    Map<String, Object> manifest = new LinkedHashMap<>();
    if (!window.isWholeResult()) {
      manifest.put("window_start", stamp(window.start()));
      manifest.put("window_end", stamp(window.end()));
    }
    manifest.put("rows", table.rows());
    manifest.put("columns", table.schema(format::typeOf));
    return JsonOutput.ISO.text(manifest);
  }

  private static String stamp(long millis) {
    return Times.printIso(Times.fromMillis(millis));
  }
}
