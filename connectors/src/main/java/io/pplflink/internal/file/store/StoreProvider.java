package io.pplflink.internal.file.store;

import io.pplflink.diagnostic.PplException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessMode;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryStream;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.ReadOnlyFileSystemException;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.spi.FileSystemProvider;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.UnsupportedFileSystemSchemeException;
import org.jspecify.annotations.Nullable;

/** Answers {@link Files} from Flink's file systems. */
final class StoreProvider extends FileSystemProvider {
  static final StoreProvider INSTANCE = new StoreProvider();

  private StoreProvider() {}

  private interface Request<T> {
    T on(FileSystem files, org.apache.flink.core.fs.Path path) throws IOException;
  }

  @Override
  public InputStream newInputStream(Path path, OpenOption... options) throws IOException {
    return open(path);
  }

  @Override
  public SeekableByteChannel newByteChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    return new StoreChannel(open(path));
  }

  @Override
  public DirectoryStream<Path> newDirectoryStream(
      Path folder, DirectoryStream.Filter<? super Path> filter) throws IOException {
    List<Path> entries = new ArrayList<>();
    for (FileStatus entry : ask(folder, FileSystem::listStatus)) {
      Path child = ((StorePath) folder).child(entry);
      // An empty object has no records, and some file systems take it for a folder when asked
      // again.
      if ((entry.isDir() || entry.getLen() > 0) && filter.accept(child)) {
        entries.add(child);
      }
    }
    return new DirectoryStream<>() {
      @Override
      public Iterator<Path> iterator() {
        return entries.iterator();
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public <A extends BasicFileAttributes> A readAttributes(
      Path path, Class<A> type, LinkOption... options) throws IOException {
    if (path.getNameCount() == 0) {
      return type.cast(StoreAttributes.ROOT);
    }
    FileStatus listed = ((StorePath) path).listed;
    try {
      return type.cast(
          StoreAttributes.of(listed == null ? ask(path, FileSystem::getFileStatus) : listed));
    } catch (NoSuchFileException absent) {
      throw absent;
    } catch (IOException e) {
      // Files.exists would take an IOException for a no, and a window would be left out.
      throw PplException.runtime("cannot read '" + path + "': " + e.getMessage(), e);
    }
  }

  @Override
  public void checkAccess(Path path, AccessMode... modes) throws IOException {
    readAttributes(path, BasicFileAttributes.class);
  }

  @Override
  public boolean isSameFile(Path one, Path other) {
    return one.equals(other);
  }

  @Override
  public boolean isHidden(Path path) {
    return false;
  }

  @Override
  public String getScheme() {
    return "flink";
  }

  @Override
  public Path getPath(URI uri) {
    return Locations.of(uri.toString());
  }

  @Override
  public java.nio.file.FileSystem getFileSystem(URI uri) {
    return getPath(uri).getFileSystem();
  }

  @Override
  public java.nio.file.FileSystem newFileSystem(URI uri, Map<String, ?> settings) {
    return getFileSystem(uri);
  }

  @Override
  public <V extends FileAttributeView> @Nullable V getFileAttributeView(
      Path path, Class<V> type, LinkOption... options) {
    return null;
  }

  @Override
  public Map<String, Object> readAttributes(Path path, String names, LinkOption... options) {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileStore getFileStore(Path path) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void createDirectory(Path folder, FileAttribute<?>... attributes) {
    throw new ReadOnlyFileSystemException();
  }

  @Override
  public void delete(Path path) {
    throw new ReadOnlyFileSystemException();
  }

  @Override
  public void copy(Path source, Path target, CopyOption... options) {
    throw new ReadOnlyFileSystemException();
  }

  @Override
  public void move(Path source, Path target, CopyOption... options) {
    throw new ReadOnlyFileSystemException();
  }

  @Override
  public void setAttribute(Path path, String name, Object value, LinkOption... options) {
    throw new ReadOnlyFileSystemException();
  }

  private static StoreStream open(Path path) throws IOException {
    long size = Files.size(path);
    return new StoreStream(ask(path, FileSystem::open), size);
  }

  private static <T> T ask(Path path, Request<T> request) throws IOException {
    org.apache.flink.core.fs.Path inFlink = ((StorePath) path).inFlink();
    try {
      return request.on(FileSystemPlugins.of(inFlink), inFlink);
    } catch (FileNotFoundException e) {
      throw new NoSuchFileException(path.toString());
    } catch (UnsupportedFileSystemSchemeException e) {
      throw PplException.semantic(
              "Flink has no file system for '" + inFlink.toUri().getScheme() + "://'")
          .withHint(
              "put its plugin into a folder below plugins/; s3:// comes with the ppl command");
    } catch (RuntimeException e) {
      // The clients of object stores throw their own unchecked exceptions.
      throw new IOException(e.getMessage(), e);
    }
  }
}
