package io.pplflink.internal.file.source;

import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.row.Limits;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Follows the one file of a source, or each that its folder or glob comes to have, in turns. */
final class Followers implements Closeable {
  static final int MOST_FILES = 1000;
  static final Duration BETWEEN_LISTINGS = Duration.ofSeconds(1);

  private final Path path;
  private final boolean several;
  private final FileSettings settings;
  private final Limits limits;
  private final long nanosBetweenListings;
  private final Map<String, Follower> followers = new LinkedHashMap<>();

  /** Listed files that a follower reads as the rotations of its own. */
  private final Set<Path> rotated = new HashSet<>();

  /** Files come and go between blocks. A new one is announced first, to hold the watermark. */
  private final Deque<FollowedBlock> news = new ArrayDeque<>();

  /** The files whose turn has not come in this round. */
  private final Deque<String> waiting = new ArrayDeque<>();

  private Set<String> missing = Set.of();
  private long listedAt;

  Followers(
      Path path,
      boolean several,
      FollowPositions positions,
      FileSettings settings,
      Limits limits,
      Duration betweenListings) {
    this.path = path;
    this.several = several;
    this.settings = settings;
    this.limits = limits;
    nanosBetweenListings = betweenListings.toNanos();
    Map<String, FilePosition> saved = new LinkedHashMap<>(positions.byName());
    // The source may have been changed from a file to a glob, or back.
    FilePosition only = saved.remove(FollowPositions.ONLY);
    if (several) {
      saved.forEach(this::follow);
      listed().stream()
          .filter(
              file ->
                  only != null && !only.start().isEmpty() && only.isIn(file, settings.encoding()))
          .findFirst()
          .ifPresent(file -> follow(file.toString(), requireNonNull(only)));
      discover();
    } else {
      follow(
          FollowPositions.ONLY,
          only != null ? only : saved.getOrDefault(path.toString(), FilePosition.FIRST));
    }
  }

  FollowPositions positions() {
    Map<String, FilePosition> byName = new LinkedHashMap<>();
    followers.forEach((name, follower) -> byName.put(name, follower.filePosition()));
    return new FollowPositions(byName);
  }

  /** The next block of any file, or null if none has one for now. */
  @Nullable FollowedBlock next() {
    if (several && System.nanoTime() - listedAt >= nanosBetweenListings) {
      discover();
    }
    for (int tried = 0; news.isEmpty() && tried < followers.size(); tried++) {
      if (waiting.isEmpty()) {
        waiting.addAll(followers.keySet());
      }
      String name = waiting.remove();
      Block block = requireNonNull(followers.get(name)).next();
      if (block != null) {
        return new FollowedBlock(name, block, false);
      } else if (missing.contains(name)) {
        forgetIfGone(name);
      }
    }
    return news.poll();
  }

  @Override
  public void close() throws IOException {
    for (Follower follower : followers.values()) {
      follower.close();
    }
  }

  private void follow(String name, FilePosition position) {
    if (followers.size() == MOST_FILES) {
      throw tooMany(path);
    }
    followers.put(name, new Follower(several ? Path.of(name) : path, position, settings, limits));
    news.add(new FollowedBlock(name, Block.NONE, false));
  }

  private static PplException tooMany(Path path) {
    return PplException.semantic("'" + path + "' has more than " + MOST_FILES + " files to follow")
        .withHint("narrow the glob, or move old files away");
  }

  private void discover() {
    listedAt = System.nanoTime();
    List<Path> listed = listed();
    rotated.retainAll(new HashSet<>(listed));
    Map<String, Predicate<Path>> logs = new LinkedHashMap<>();
    List<Path> fresh =
        listed.stream()
            .filter(file -> !rotated.contains(file) && !followers.containsKey(file.toString()))
            .toList();
    if (!fresh.isEmpty()) {
      followers.keySet().forEach(name -> logs.put(name, Rotations.test(Path.of(name))));
    }
    // A log's name is shorter than those of its rotations.
    for (Path file :
        fresh.stream().sorted(Comparator.comparingInt(file -> file.toString().length())).toList()) {
      if (logs.values().stream().anyMatch(isRotation -> isRotation.test(file))) {
        rotated.add(file);
      } else if (logs.size() == MOST_FILES) {
        throw tooMany(path);
      } else {
        logs.put(file.toString(), Rotations.test(file));
      }
    }
    for (Path file : fresh) {
      if (!rotated.contains(file)) {
        follow(file.toString(), oldest(file, fresh));
      }
    }
    Set<String> names = new HashSet<>(followers.keySet());
    listed.forEach(file -> names.remove(file.toString()));
    missing = names;
  }

  /** Rotated files that the glob matches are read too, as they are when it is not followed. */
  private FilePosition oldest(Path log, List<Path> fresh) {
    return rotated.isEmpty()
        ? FilePosition.FIRST
        : rotationsOf(log).stream()
            .filter(file -> rotated.contains(file) && fresh.contains(file))
            .map(file -> FilePosition.atStartOf(file, settings.encoding()))
            .filter(position -> !position.start().isEmpty())
            .findFirst()
            .orElse(FilePosition.FIRST);
  }

  /** While it has rotated files, its name may come back, and those must not be read again. */
  private void forgetIfGone(String name) {
    Path file = Path.of(name);
    if (Files.notExists(file) && rotationsOf(file).isEmpty()) {
      try {
        requireNonNull(followers.remove(name)).close();
      } catch (IOException e) {
        throw PplException.runtime(FileErrors.cannotRead(name, e), e);
      }
      waiting.remove(name);
      news.add(new FollowedBlock(name, Block.NONE, true));
    }
  }

  private static Set<Path> rotationsOf(Path log) {
    try {
      return Rotations.of(log).keySet();
    } catch (IOException e) {
      throw PplException.runtime(FileErrors.cannotRead(log.toString(), e), e);
    }
  }

  private List<Path> listed() {
    try {
      return FileListing.of(path).stream().map(Path::toAbsolutePath).toList();
    } catch (PplException e) {
      // No file matches just now, or one was deleted while its folder was listed.
      return List.of();
    }
  }
}
