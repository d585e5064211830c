package io.pplflink.internal.file.source;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the files into which a log has been rotated. */
final class Rotations {
  private static final String STAMP = "[._-]\\d[\\d._T-]*";
  private static final String COMPRESSED = "(\\.(gz|zstd?))?";

  private Rotations() {}

  /**
   * For {@code app.log}, those named as {@code app.log.1}, {@code app.log-20260301.gz} or {@code
   * app.2026-03-01.log}, with when they were last written, and in that order.
   */
  static Map<Path, FileTime> of(Path log) throws IOException {
    Pattern names = Pattern.compile(namesOf(String.valueOf(log.getFileName())));
    Path folder = requireNonNull(log.toAbsolutePath().getParent());
    Map<Path, FileTime> written = new LinkedHashMap<>();
    try (Stream<Path> entries = Files.list(folder)) {
      entries
          .filter(file -> names.matcher(String.valueOf(file.getFileName())).matches())
          .map(file -> Map.entry(file, FileTime.fromMillis(file.toFile().lastModified())))
          .sorted(
              Map.Entry.<Path, FileTime>comparingByValue()
                  .thenComparing(entry -> FileListing.sortKey(entry.getKey())))
          .forEachOrdered(entry -> written.put(entry.getKey(), entry.getValue()));
    } catch (NoSuchFileException | AccessDeniedException e) {
      return Map.of();
    }
    return written;
  }

  /** Tells by its path whether a file is one of those. */
  static Predicate<Path> test(Path log) {
    Pattern names = Pattern.compile(namesOf(String.valueOf(log.getFileName())));
    return file ->
        Objects.equals(file.getParent(), log.getParent())
            && names.matcher(String.valueOf(file.getFileName())).matches();
  }

  private static String namesOf(String name) {
    int dot = name.lastIndexOf('.');
    String stem = Pattern.quote(dot > 0 ? name.substring(0, dot) : name);
    String extension = Pattern.quote(dot > 0 ? name.substring(dot) : "");
    // Only a date may come before the extension: app-2.log is likelier the log of another process.
    return stem
        + "("
        + extension
        + STAMP
        + "|[._-]\\d{4}-?\\d\\d-?\\d\\d[\\d._T-]*"
        + extension
        + ")"
        + COMPRESSED;
  }
}
