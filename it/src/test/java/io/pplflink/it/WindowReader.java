package io.pplflink.it;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Reads a sink's folder as a downstream job would: each window once, as soon as its file or its
 * {@code _SUCCESS} is there. So it keeps whatever a window showed at that moment.
 */
public final class WindowReader implements AutoCloseable {
  private final Path folder;
  private final Map<String, List<String>> windows = new TreeMap<>();
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
  private final Future<?> looking;

  public WindowReader(Path folder) {
    this.folder = folder;
    looking = clock.scheduleWithFixedDelay(this::readNewWindows, 0, 10, TimeUnit.MILLISECONDS);
  }

  /** The lines of each window, as it was first seen. */
  public synchronized Map<String, List<String>> firstSeen() throws Exception {
    if (looking.isDone()) {
      looking.get();
    }
    readNewWindows();
    return new TreeMap<>(windows);
  }

  /** The lines of each window that a folder has now, finished or not. */
  public static Map<String, List<String>> all(Path folder) {
    Map<String, List<String>> all = new TreeMap<>();
    visible(folder).forEach(window -> all.put(window.getFileName().toString(), lines(window)));
    return all;
  }

  @Override
  public void close() {
    clock.shutdown();
  }

  private synchronized void readNewWindows() {
    for (Path window : visible(folder)) {
      if (Files.isRegularFile(window) || Files.exists(window.resolve("_SUCCESS"))) {
        windows.computeIfAbsent(window.getFileName().toString(), name -> lines(window));
      }
    }
  }

  private static List<String> lines(Path fileOrFolder) {
    if (Files.isDirectory(fileOrFolder)) {
      return visible(fileOrFolder).stream().flatMap(part -> lines(part).stream()).toList();
    }
    try {
      return Files.readAllLines(fileOrFolder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Path> visible(Path folder) {
    String[] names = folder.toFile().list((parent, name) -> !name.matches("[._].*"));
    return names == null ? List.of() : Stream.of(names).sorted().map(folder::resolve).toList();
  }
}
