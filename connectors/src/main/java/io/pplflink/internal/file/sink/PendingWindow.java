package io.pplflink.internal.file.sink;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.core.fs.RecoverableWriter;
import org.apache.flink.core.fs.RecoverableWriter.CommitRecoverable;

/**
 * The hidden files of a window, which wait for their names.
 *
 * @param folder where the files are; empty if they come from a savepoint of 0.1.0, which names none
 * @param parts how many files the window has in all
 * @param manifest {@code _SUCCESS} without its parts; empty if the window is one file
 * @param run tells the run that asked for the commit from those that repeat it after a restart
 */
record PendingWindow(String folder, List<File> files, int parts, String manifest, long run) {
  static final String SUCCESS = "_SUCCESS";

  /** The {@link #run} of a job that was not restored; any other is that of its checkpoint. */
  static final long FIRST_RUN = -1;

  /** One hidden file, as the file system's {@link RecoverableWriter} describes it. */
  @SuppressWarnings("ArrayRecordComponent") // Files are only passed on, never compared.
  record File(String name, long rows, long bytes, int handleVersion, byte[] handle) {
    /** Flink's handles have versions from 1 on. */
    private static final int APPENDED = 0;

    /** One that was written as a {@link HiddenPart}. Its handle is its path. */
    static File appended(String name, long rows, HiddenPart.Saved file) {
      return new File(name, rows, file.length(), APPENDED, file.path().getBytes(UTF_8));
    }

    Optional<Path> appendedPath() {
      return handleVersion == APPENDED
          ? Optional.of(Path.of(new String(handle, UTF_8)))
          : Optional.empty();
    }

    CommitRecoverable recoverable(RecoverableWriter writer) throws IOException {
      return writer.getCommitRecoverableSerializer().deserialize(handleVersion, handle);
    }
  }

  boolean isComplete() {
    return files.size() == parts;
  }

  PendingWindow plus(PendingWindow other) {
    List<File> all =
        Stream.concat(files.stream(), other.files.stream())
            .sorted(
                Comparator.comparing((File file) -> file.name.length()).thenComparing(File::name))
            .toList();
    return new PendingWindow(folder, all, parts, manifest, run);
  }

  PendingWindow in(long otherRun) {
    return new PendingWindow(folder, files, parts, manifest, otherRun);
  }

  /** The text of {@code _SUCCESS}. */
  String success() {
    String listed =
        files.stream()
            .map(
                file ->
                    "{\"name\":\"%s\",\"rows\":%s,\"bytes\":%s}"
                        .formatted(file.name, file.rows, file.bytes))
            .collect(Collectors.joining(","));
    return manifest.substring(0, manifest.length() - 1) + ",\"parts\":[" + listed + "]}\n";
  }
}
