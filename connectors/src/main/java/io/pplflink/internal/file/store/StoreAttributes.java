package io.pplflink.internal.file.store;

import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import org.apache.flink.core.fs.FileStatus;
import org.jspecify.annotations.Nullable;

/** What Flink knows of a file. */
record StoreAttributes(boolean isDirectory, long size, FileTime lastModifiedTime)
    implements BasicFileAttributes {
  static final StoreAttributes ROOT = new StoreAttributes(true, 0, FileTime.fromMillis(0));

  static StoreAttributes of(FileStatus status) {
    return new StoreAttributes(
        status.isDir(), status.getLen(), FileTime.fromMillis(status.getModificationTime()));
  }

  @Override
  public FileTime lastAccessTime() {
    return lastModifiedTime;
  }

  @Override
  public FileTime creationTime() {
    return lastModifiedTime;
  }

  @Override
  public boolean isRegularFile() {
    return !isDirectory;
  }

  @Override
  public boolean isSymbolicLink() {
    return false;
  }

  @Override
  public boolean isOther() {
    return false;
  }

  @Override
  public @Nullable Object fileKey() {
    return null;
  }
}
