package io.pplflink.internal.file.sink;

import static java.util.Objects.requireNonNull;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.connector.sink2.CommittingSinkWriter;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.StatefulSinkWriter;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;
import org.apache.flink.core.fs.RecoverableWriter;

/** Hands a window to the committer when all its files have been written. */
final class PartCollector
    implements StatefulSinkWriter<PendingWindow, PendingWindow>,
        CommittingSinkWriter<PendingWindow, PendingWindow> {
  private final long run;
  private final Map<String, PendingWindow> incomplete = new LinkedHashMap<>();
  private final List<PendingWindow> complete = new ArrayList<>();
  private final List<PendingWindow> sinceCheckpoint = new ArrayList<>();

  PartCollector(long run, Collection<PendingWindow> restored) {
    this.run = run;
    restored.forEach(this::add);
  }

  @Override
  public void write(PendingWindow part, SinkWriter.Context context) {
    sinceCheckpoint.add(part);
    add(part);
  }

  /** Until this checkpoint completes, a restart can still write a file again that has gone. */
  @Override
  public void flush(boolean endOfInput) throws IOException {
    for (PendingWindow part : sinceCheckpoint) {
      FileSystem files = new Path(part.folder()).getFileSystem();
      if (!files.isDistributedFS()) {
        checkPresent(part, files.createRecoverableWriter());
      }
    }
    sinceCheckpoint.clear();
  }

  @Override
  public Collection<PendingWindow> prepareCommit() {
    List<PendingWindow> ready = List.copyOf(complete);
    complete.clear();
    return ready;
  }

  @Override
  public List<PendingWindow> snapshotState(long checkpoint) {
    return List.copyOf(incomplete.values());
  }

  @Override
  public void close() {}

  private void add(PendingWindow part) {
    PendingWindow window =
        part.isComplete() ? part : incomplete.merge(part.folder(), part, PendingWindow::plus);
    if (requireNonNull(window).isComplete()) {
      incomplete.remove(window.folder());
      complete.add(window.in(run));
    }
  }

  private static void checkPresent(PendingWindow part, RecoverableWriter writer)
      throws IOException {
    for (PendingWindow.File file : part.files()) {
      if (!isPresent(file, writer)) {
        throw new IOException(
            "the hidden file of '%s' was deleted before it got its name"
                .formatted(new Path(part.folder(), file.name()).getPath()));
      }
    }
  }

  private static boolean isPresent(PendingWindow.File file, RecoverableWriter writer)
      throws IOException {
    if (file.appendedPath().isPresent()) {
      return Files.exists(file.appendedPath().get());
    }
    try {
      if (file.recoverable(writer) instanceof RecoverableWriter.ResumeRecoverable written) {
        writer.recover(written).close();
      }
      return true;
    } catch (FileNotFoundException e) {
      return false;
    }
  }
}
