package io.pplflink.internal.file.store;

import java.net.URI;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.core.fs.FileStatus;
import org.jspecify.annotations.Nullable;

/** A path in a {@link Store}. The text of an absolute one is its URI. */
final class StorePath implements Path {
  private final Store store;
  private final boolean absolute;
  private final List<String> names;

  /** What the listing that found it said, which saves a request. */
  final @Nullable FileStatus listed;

  StorePath(Store store, boolean absolute, List<String> names, @Nullable FileStatus listed) {
    this.store = store;
    this.absolute = absolute;
    this.names = names;
    this.listed = listed;
  }

  org.apache.flink.core.fs.Path inFlink() {
    return new org.apache.flink.core.fs.Path(
        store.scheme, store.authority, "/" + String.join("/", names));
  }

  StorePath child(FileStatus entry) {
    return new StorePath(store, absolute, joined(List.of(entry.getPath().getName())), entry);
  }

  @Override
  public Store getFileSystem() {
    return store;
  }

  @Override
  public boolean isAbsolute() {
    return absolute;
  }

  @Override
  public @Nullable Path getRoot() {
    return absolute ? with(true, List.of()) : null;
  }

  @Override
  public @Nullable Path getFileName() {
    return names.isEmpty() ? null : getName(names.size() - 1);
  }

  @Override
  public @Nullable Path getParent() {
    return names.size() > (absolute ? 0 : 1)
        ? with(absolute, names.subList(0, names.size() - 1))
        : null;
  }

  @Override
  public int getNameCount() {
    return names.size();
  }

  @Override
  public Path getName(int index) {
    return subpath(index, index + 1);
  }

  @Override
  public Path subpath(int from, int to) {
    return with(false, names.subList(from, to));
  }

  @Override
  public boolean startsWith(Path other) {
    return other instanceof StorePath start
        && start.names.size() <= names.size()
        && with(absolute, names.subList(0, start.names.size())).equals(start);
  }

  @Override
  public boolean endsWith(Path other) {
    return equals(other)
        || (other instanceof StorePath end
            && end.names.size() <= names.size()
            && subpath(names.size() - end.names.size(), names.size()).equals(end));
  }

  /** A dot is an ordinary character of a key. */
  @Override
  public Path normalize() {
    return this;
  }

  @Override
  public Path resolve(Path other) {
    return other.isAbsolute() ? other : with(absolute, joined(((StorePath) other).names));
  }

  @Override
  public Path relativize(Path below) {
    if (!below.startsWith(this)) {
      throw new IllegalArgumentException(below + " is not below " + this);
    }
    return below.subpath(names.size(), below.getNameCount());
  }

  @Override
  public URI toUri() {
    return inFlink().toUri();
  }

  @Override
  public Path toAbsolutePath() {
    return absolute ? this : with(true, names);
  }

  @Override
  public Path toRealPath(LinkOption... options) {
    return toAbsolutePath();
  }

  @Override
  public WatchKey register(
      WatchService watcher, WatchEvent.Kind<?>[] events, WatchEvent.Modifier... modifiers) {
    throw new UnsupportedOperationException();
  }

  @Override
  public int compareTo(Path other) {
    return toString().compareTo(other.toString());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StorePath path && toString().equals(path.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  @Override
  public String toString() {
    return (absolute ? store.scheme + "://" + store.authority + "/" : "") + String.join("/", names);
  }

  private List<String> joined(List<String> more) {
    return Stream.concat(names.stream(), more.stream()).toList();
  }

  private StorePath with(boolean isAbsolute, List<String> otherNames) {
    return new StorePath(store, isAbsolute, otherNames, null);
  }
}
