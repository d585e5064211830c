package io.pplflink.internal.cli.run;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.runtime.JobOptions;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;

/** The folder in which one job keeps its checkpoints and savepoints, from run to run. */
public final class CheckpointFolder {
  private static final String METADATA = "_metadata";
  private static final String CHECKPOINT = "chk-";

  private final Path folder;

  public CheckpointFolder(String name) {
    var path = new Path(name);
    folder =
        path.toUri().getScheme() == null
            ? Path.fromLocalFile(new File(name).getAbsoluteFile())
            : path;
  }

  /** Makes a job keep its state here, and resume from here unless it is told where from. */
  void addTo(Configuration settings) {
    var own =
        new Configuration()
            .set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, folder.toString())
            .set(CheckpointingOptions.SAVEPOINT_DIRECTORY, folder.toString())
            .set(
                CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
                ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
    if (!settings.contains(StateRecoveryOptions.SAVEPOINT_PATH)) {
      newest()
          .ifPresent(
              snapshot -> {
                own.set(StateRecoveryOptions.SAVEPOINT_PATH, snapshot.toString());
                // Flink deletes what it has claimed once it has something newer. Savepoints stay.
                own.setString(
                    StateRecoveryOptions.RESTORE_MODE.key(),
                    snapshot.getName().startsWith(CHECKPOINT) ? "CLAIM" : "NO_CLAIM");
              });
    }
    own.set(JobOptions.JOB_ID, JobIdFile.in(folder));
    own.addAll(settings);
    settings.addAll(own);
  }

  /** The newest complete checkpoint or savepoint. */
  public Optional<Path> newest() {
    try {
      FileSystem files = folder.getFileSystem();
      if (!files.mkdirs(folder)) {
        throw new IOException("it cannot be made");
      }
      List<FileStatus> complete = new ArrayList<>();
      // Savepoints are folder/savepoint-*, and checkpoints folder/<job>/chk-*.
      findMetadata(files, folder, 2, complete);
      return complete.stream()
          .max(
              Comparator.comparingLong(FileStatus::getModificationTime)
                  .thenComparingLong(CheckpointFolder::number))
          .map(metadata -> metadata.getPath().getParent());
    } catch (IOException | RuntimeException e) {
      // The client of an object store throws unchecked exceptions.
      throw PplException.runtime(
          "cannot use '"
              + (folder.toUri().getAuthority() == null ? folder.getPath() : folder)
              + "' as the checkpoint folder: "
              + (e instanceof FileAlreadyExistsException ? "it is a file" : e.getMessage()),
          e);
    }
  }

  private static void findMetadata(FileSystem files, Path in, int depth, List<FileStatus> found)
      throws IOException {
    for (FileStatus entry : Objects.requireNonNullElse(files.listStatus(in), new FileStatus[0])) {
      if (entry.isDir() && depth > 0) {
        findMetadata(files, entry.getPath(), depth - 1, found);
      } else if (entry.getPath().getName().equals(METADATA)) {
        found.add(entry);
      }
    }
  }

  /** For file systems whose clocks are too coarse to tell two checkpoints apart. */
  private static long number(FileStatus metadata) {
    String name = metadata.getPath().getParent().getName();
    return name.matches(CHECKPOINT + "\\d{1,18}")
        ? Long.parseLong(name.substring(CHECKPOINT.length()))
        : Long.MAX_VALUE;
  }
}
