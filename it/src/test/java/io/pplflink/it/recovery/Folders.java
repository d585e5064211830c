package io.pplflink.it.recovery;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Looks into folders that a running job is writing. */
public final class Folders {
  private Folders() {}

  /** The files that a sink has committed, by name. */
  public static List<Path> committed(Path folder) {
    File[] files = folder.toFile().listFiles(file -> !file.getName().startsWith("."));
    return files == null ? List.of() : Stream.of(files).map(File::toPath).sorted().toList();
  }

  public static List<String> lines(Path folder) throws IOException {
    List<String> lines = new ArrayList<>();
    for (Path file : committed(folder)) {
      lines.addAll(Files.readAllLines(file));
    }
    return lines;
  }

  /** What has such a name, in a folder or one level below it. */
  public static List<Path> named(Path folder, String pattern) {
    return committed(folder).stream()
        .flatMap(child -> Stream.concat(Stream.of(child), committed(child).stream()))
        .filter(path -> path.getFileName().toString().matches(pattern))
        .toList();
  }
}
