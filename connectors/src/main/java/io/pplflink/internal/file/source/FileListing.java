package io.pplflink.internal.file.source;

import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.schema.Suggestions;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Finds the files that a path names, in the order in which they are read. */
final class FileListing {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");
  private static final Pattern COMPRESSED = Pattern.compile("\\.(gz|zstd?)$");
  private static final Pattern ROTATED = Pattern.compile("\\.(\\d{1,3})$");
  private static final Pattern DIGITS = Pattern.compile("\\d{1,18}");

  private FileListing() {}

  /** The file; or all files below a folder, or that a glob matches, but for the hidden ones. */
  static List<Path> of(Path path) {
    return of(path, window -> {});
  }

  /** The same, telling of each window that is left out because its sink has not finished it. */
  static List<Path> of(Path path, Consumer<Path> unfinished) {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      return List.of(path);
    }
    try {
      List<Path> files =
          Files.isDirectory(path) ? inFolder(path, unfinished) : matching(path, unfinished);
      return files.stream()
          .map(file -> Map.entry(sortKey(file) + file, file))
          .sorted(Map.Entry.comparingByKey())
          .map(Map.Entry::getValue)
          .toList();
    } catch (IOException e) {
      throw PplException.semantic(FileErrors.cannotRead("'" + path + "'", e));
    }
  }

  static boolean hasWildcard(Path path) {
    return WILDCARD.matcher(path.toString()).find();
  }

  private static List<Path> inFolder(Path folder, Consumer<Path> unfinished) throws IOException {
    FileWalk walk = FileWalk.of(folder, Integer.MAX_VALUE, entry -> true);
    if (walk.unfinished().contains(folder)) {
      throw PplException.semantic("the window '" + folder + "' has no _SUCCESS yet")
          .withHint("its sink writes that file when the window is complete");
    }
    walk.unfinished().forEach(unfinished);
    return walk.files();
  }

  private static List<Path> matching(Path glob, Consumer<Path> unfinished) throws IOException {
    Path base = glob.isAbsolute() ? requireNonNull(glob.getRoot()) : Path.of("");
    int fixed = 0;
    // A folder may have a bracket in its own name.
    while (fixed < glob.getNameCount() - 1
        && Files.isDirectory(base.resolve(glob.getName(fixed)))) {
      base = base.resolve(glob.getName(fixed++));
    }
    Path rest = glob.subpath(fixed, glob.getNameCount());
    if (!WILDCARD.matcher(rest.toString()).find()) {
      throw missing(glob, base, glob.getName(fixed).toString());
    }
    Path folder = base;
    List<PathMatcher> matchers = matchers(rest.toString().replace(File.separatorChar, '/'), glob);
    int depth = rest.toString().contains("**") ? Integer.MAX_VALUE : rest.getNameCount();
    FileWalk walk =
        FileWalk.of(
            folder,
            depth,
            entry ->
                matchers.stream().anyMatch(matcher -> matcher.matches(folder.relativize(entry))));
    walk.unfinished().forEach(unfinished);
    if (walk.files().isEmpty()) {
      throw PplException.semantic("no file matches '" + glob + "'");
    }
    return walk.files();
  }

  /** As in a shell, two stars and a slash also stand for no folder at all. */
  private static List<PathMatcher> matchers(String pattern, Path glob) {
    try {
      return Stream.of(pattern, pattern.replace("**/", ""))
          .map(text -> glob.getFileSystem().getPathMatcher("glob:" + text))
          .toList();
    } catch (PatternSyntaxException e) {
      throw PplException.semantic("'" + glob + "' is not a valid glob: " + e.getDescription());
    }
  }

  private static PplException missing(Path path, Path folder, String name) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      List<String> names = entries.map(entry -> String.valueOf(entry.getFileName())).toList();
      return PplException.semantic("there is no file or folder '" + path + "'")
          .withHint(
              Suggestions.nearest(name, names).isEmpty() ? null : Suggestions.hint(name, names));
    }
  }

  /**
   * Oldest first: numbers by size, {@code app.log.2} before {@code app.log.1}, then {@code
   * app.log}.
   */
  static String sortKey(Path file) {
    String name = COMPRESSED.matcher(file.toString()).replaceFirst("");
    name = ROTATED.matcher(name).replaceFirst(age -> "." + (999 - Integer.parseInt(age.group(1))));
    return DIGITS
            .matcher(name)
            .replaceAll(run -> "0".repeat(18 - run.group().length()) + run.group())
        + Character.MAX_VALUE;
  }
}
