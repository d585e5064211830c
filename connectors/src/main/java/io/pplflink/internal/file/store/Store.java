package io.pplflink.internal.file.store;

import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.WatchService;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.spi.FileSystemProvider;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** One bucket, or one cluster of a distributed file system. */
final class Store extends FileSystem {
  final String scheme;
  final String authority;

  Store(String scheme, String authority) {
    this.scheme = scheme;
    this.authority = authority;
  }

  @Override
  public Path getPath(String first, String... more) {
    String text = more.length == 0 ? first : first + "/" + String.join("/", more);
    return new StorePath(
        this,
        text.startsWith("/"),
        Stream.of(text.split("/")).filter(name -> !name.isEmpty()).toList(),
        null);
  }

  @Override
  public PathMatcher getPathMatcher(String syntaxAndPattern) {
    // It looks only at a path's text.
    return FileSystems.getDefault().getPathMatcher(syntaxAndPattern);
  }

  @Override
  public FileSystemProvider provider() {
    return StoreProvider.INSTANCE;
  }

  @Override
  public void close() {}

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public boolean isReadOnly() {
    return true;
  }

  @Override
  public String getSeparator() {
    return "/";
  }

  @Override
  public Iterable<Path> getRootDirectories() {
    return List.of(getPath("/"));
  }

  @Override
  public Iterable<FileStore> getFileStores() {
    return List.of();
  }

  @Override
  public Set<String> supportedFileAttributeViews() {
    return Set.of("basic");
  }

  @Override
  public UserPrincipalLookupService getUserPrincipalLookupService() {
    throw new UnsupportedOperationException();
  }

  @Override
  public WatchService newWatchService() {
    throw new UnsupportedOperationException();
  }
}
