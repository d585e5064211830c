package io.pplflink.internal.file.source;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The files below a folder, but for hidden ones. Of a sink's window it takes all parts or none. */
final class FileWalk extends SimpleFileVisitor<Path> {
  private final Path root;
  private final Predicate<Path> wanted;
  private final Set<Path> windows = new HashSet<>();
  private final List<Path> files = new ArrayList<>();
  private final List<Path> unfinished = new ArrayList<>();

  private FileWalk(Path root, Predicate<Path> wanted) {
    this.root = root;
    this.wanted = wanted;
  }

  /** Finds the wanted files. The folder of a window stands for its parts. */
  static FileWalk of(Path root, int depth, Predicate<Path> wanted) throws IOException {
    var walk = new FileWalk(root, wanted);
    Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), depth, walk);
    return walk;
  }

  List<Path> files() {
    return files;
  }

  /** The wanted windows that are left out, because they are still being written. */
  List<Path> unfinished() {
    return unfinished;
  }

  @Override
  public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes)
      throws IOException {
    if (!folder.equals(root) && isHidden(folder)) {
      return FileVisitResult.SKIP_SUBTREE;
    }
    addIfWindow(folder);
    return FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFile(Path entry, BasicFileAttributes attributes) throws IOException {
    if (isHidden(entry) || !wanted.test(entry)) {
      return FileVisitResult.CONTINUE;
    } else if (attributes.isDirectory()) {
      // The walk does not enter a folder at its greatest depth.
      addIfWindow(entry);
    } else if (attributes.isRegularFile() && !isOfWindow(entry)) {
      files.add(entry);
    }
    return FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFileFailed(Path entry, IOException failure) throws IOException {
    // A sink renames its hidden files while they are being listed.
    return isHidden(entry) && !entry.equals(root)
        ? FileVisitResult.CONTINUE
        : super.visitFileFailed(entry, failure);
  }

  private void addIfWindow(Path folder) throws IOException {
    WindowFolder window = WindowFolder.at(folder).orElse(null);
    if (window == null) {
      return;
    }
    windows.add(folder);
    boolean whole = wanted.test(folder);
    List<Path> parts = window.parts().stream().filter(part -> whole || wanted.test(part)).toList();
    if (window.isComplete()) {
      files.addAll(parts);
    } else if (whole || !parts.isEmpty()) {
      unfinished.add(folder);
    }
  }

  private boolean isOfWindow(Path file) {
    return windows.contains(file.resolveSibling("")) && WindowFolder.isOwnFile(file);
  }

  private static boolean isHidden(Path entry) {
    return String.valueOf(entry.getFileName()).startsWith(".");
  }
}
