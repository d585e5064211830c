package io.pplflink.internal.file.sink;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.runtime.metrics.Notices;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;
import org.apache.flink.core.fs.RecoverableFsDataOutputStream;
import org.apache.flink.core.fs.RecoverableWriter;
import org.apache.flink.runtime.execution.SuppressRestartsException;

/** Renames the files of a window, and then marks a folder of parts with {@code _SUCCESS}. */
final class WindowCommitter implements Committer<PendingWindow> {
  private static final Pattern HIDDEN = Pattern.compile("\\.(.+)\\.inprogress\\.[-0-9a-f]+");

  private final Path sinkFolder;
  private final long run;

  /** The hidden files that each folder had when it was first looked at, by their names. */
  private final Map<Path, Map<String, List<Path>>> leftOverByFolder = new HashMap<>();

  WindowCommitter(Path sinkFolder, long run) {
    this.sinkFolder = sinkFolder;
    this.run = run;
  }

  @Override
  public void commit(Collection<CommitRequest<PendingWindow>> requests) throws IOException {
    for (CommitRequest<PendingWindow> request : requests) {
      commit(request.getCommittable());
    }
  }

  @Override
  public void close() {}

  /** Can be repeated, from whatever point an earlier try has reached. */
  void commit(PendingWindow window) throws IOException {
    if (window.folder().isEmpty()) {
      RecoverableWriter writer = sinkFolder.getFileSystem().createRecoverableWriter();
      writer.recoverForCommit(window.files().get(0).recoverable(writer)).commitAfterRecovery();
      return;
    }
    var folder = new Path(window.folder());
    FileSystem files = folder.getFileSystem();
    boolean inParts = !window.manifest().isEmpty();
    var success = new Path(folder, PendingWindow.SUCCESS);
    boolean repeated = window.run() != run;
    if (inParts && repeated && files.exists(success)) {
      return;
    }
    RecoverableWriter writer = files.createRecoverableWriter();
    for (PendingWindow.File file : window.files()) {
      var target = new Path(folder, file.name());
      if (file.appendedPath().isPresent()
          ? renameAppended(file.appendedPath().get().toFile(), target, file.bytes())
          : rename(
              writer.recoverForCommit(file.recoverable(writer)), repeated, target, file.bytes())) {
        continue;
      } else if (!repeated || (inParts && files.exists(folder))) {
        throw lost(target, inParts);
      }
      Notices.warn(
          "'%s' is not as the last run wrote it. Unless it has been moved or replaced since, its rows are lost"
              .formatted((inParts ? folder : target).getPath()));
      return;
    }
    if (inParts) {
      deleteOtherParts(files, folder, window);
      RecoverableFsDataOutputStream mark = writer.open(success);
      mark.write(window.success().getBytes(UTF_8));
      mark.closeForCommit().commit();
    } else {
      deleteLeftOver(files, folder, window.files().get(0).name());
    }
  }

  /** False if the hidden file has gone, and has not become the target. */
  private static boolean rename(
      RecoverableFsDataOutputStream.Committer file, boolean repeated, Path target, long bytes)
      throws IOException {
    if (!repeated) {
      try {
        file.commit();
        return true;
      } catch (IOException e) {
        // The call below throws for a passing fault too, but passes over a file that has gone.
      }
    }
    file.commitAfterRecovery();
    FileSystem files = target.getFileSystem();
    return files.exists(target) && files.getFileStatus(target).getLen() == bytes;
  }

  private static boolean renameAppended(File hidden, Path target, long bytes) throws IOException {
    var named = new File(target.getPath());
    if (hidden.length() == bytes) {
      Files.move(hidden.toPath(), named.toPath(), StandardCopyOption.ATOMIC_MOVE);
    }
    return named.length() == bytes;
  }

  private static SuppressRestartsException lost(Path file, boolean inParts) {
    String loss =
        "the rows of '%s' are lost: its hidden file was deleted before it got its name"
            .formatted(file.getPath());
    // Flink drops the cause of a failure during a stop with a savepoint.
    Notices.warn(loss);
    return new SuppressRestartsException(
        PplException.runtime(loss, null)
            .withHint(
                "leave hidden files alone; to go on without this window, "
                    + (inParts ? "delete its folder and " : "")
                    + "start the job again"));
  }

  /** Those of an earlier computation, and what a crash has left hidden. */
  private static void deleteOtherParts(FileSystem files, Path folder, PendingWindow window)
      throws IOException {
    Set<String> own =
        window.files().stream().map(PendingWindow.File::name).collect(Collectors.toSet());
    for (Path entry : list(files, folder)) {
      String name = entry.getName();
      if ((name.startsWith(WindowFiles.PART) && !own.contains(name))
          || HIDDEN.matcher(name).matches()) {
        files.delete(entry, false);
      }
    }
  }

  private void deleteLeftOver(FileSystem files, Path folder, String name) throws IOException {
    Map<String, List<Path>> leftOver = leftOverByFolder.get(folder);
    if (leftOver == null) {
      leftOver = new HashMap<>();
      leftOverByFolder.put(folder, leftOver);
      for (Path entry : list(files, folder)) {
        Matcher hidden = HIDDEN.matcher(entry.getName());
        if (hidden.matches()) {
          leftOver.computeIfAbsent(hidden.group(1), unused -> new ArrayList<>()).add(entry);
        }
      }
    }
    for (Path copy : Objects.requireNonNullElse(leftOver.remove(name), List.<Path>of())) {
      files.delete(copy, false);
    }
  }

  private static List<Path> list(FileSystem files, Path folder) throws IOException {
    if (!"file".equals(files.getUri().getScheme())) {
      return Stream.of(files.listStatus(folder)).map(FileStatus::getPath).toList();
    }
    // Flink's local listing fails if another task renames a file meanwhile.
    String[] names = new File(folder.getPath()).list();
    return names == null
        ? List.of()
        : Stream.of(names)
            .filter(name -> name.startsWith(WindowFiles.PART) || HIDDEN.matcher(name).matches())
            .map(name -> new Path(folder, name))
            .toList();
  }
}
