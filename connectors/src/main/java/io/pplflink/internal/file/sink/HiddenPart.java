package io.pplflink.internal.file.sink;

import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.runtime.FinalFailures;
import io.pplflink.internal.runtime.metrics.Notices;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * A part in a local or mounted folder, which grows under a hidden name while its window is open.
 * Bytes that a checkpoint counts are never changed: a restart copies them into a new file. So every
 * retained checkpoint stays valid, and a task that is still dying cannot harm its successor.
 */
final class HiddenPart implements Closeable {
  private final Path folder;
  private final CRC32C checksum = new CRC32C();
  private final BackgroundSync sync = new BackgroundSync();
  private Path hidden;
  private @Nullable FileChannel channel;
  private long length;
  private long durable = -1;
  private boolean wasPersisted;

  /** What a checkpoint knows of the file: its first {@code length} bytes. */
  record Saved(String path, long length, long checksum) {}

  /** An empty part in a window's folder. */
  HiddenPart(Path folder) throws IOException {
    this.folder = folder;
    hidden = newName();
    channel = create(hidden);
  }

  /** Goes on from a checkpoint, even if a later one has given the file its name. */
  static HiddenPart resume(Path folder, Saved saved) throws IOException {
    Path hidden = Path.of(saved.path());
    for (Path candidate : candidates(hidden)) {
      try (FileChannel source = FileChannel.open(candidate)) {
        var part = new HiddenPart(folder);
        part.copy(source, saved.length());
        if (part.length == saved.length() && part.checksum.getValue() == saved.checksum()) {
          return part;
        }
        part.abandon();
      } catch (NoSuchFileException gone) {
        // Another candidate may have the bytes.
      }
    }
    throw lost(hidden);
  }

  void append(byte[] bytes) throws IOException {
    append(ByteBuffer.wrap(bytes));
  }

  /** Waits until the disk has every byte. */
  Saved persist() throws IOException {
    if (!Files.exists(hidden)) {
      rescue();
    }
    if (channel != null && durable != length) {
      sync.await();
      channel.force(false);
      durable = length;
    }
    wasPersisted = true;
    return new Saved(hidden.toString(), length, checksum.getValue());
  }

  /**
   * Closes it, and deletes it unless a checkpoint may need it. Otherwise each restart would leave a
   * copy.
   */
  void abandon() throws IOException {
    close();
    if (!wasPersisted) {
      Files.deleteIfExists(hidden);
    }
  }

  /** Frees the file descriptor until the next {@link #append}. */
  @Override
  public void close() throws IOException {
    if (channel != null) {
      channel.close();
      channel = null;
    }
  }

  private void append(ByteBuffer bytes) throws IOException {
    try {
      channel =
          channel == null
              ? FileChannel.open(hidden, StandardOpenOption.READ, StandardOpenOption.WRITE)
              : channel;
    } catch (NoSuchFileException e) {
      throw lost(hidden);
    }
    FileChannel file = channel;
    int count = bytes.remaining();
    checksum.update(bytes.duplicate());
    while (bytes.hasRemaining()) {
      length += file.write(bytes, length);
    }
    sync.wrote(count, () -> file.force(false));
  }

  /** A file that was deleted can still be read through its open descriptor. */
  private void rescue() throws IOException {
    if (channel == null) {
      throw lost(hidden);
    }
    Notices.warn("the hidden file '" + hidden + "' was deleted; it is written again");
    sync.await();
    try (FileChannel deleted = channel) {
      long all = length;
      hidden = newName();
      channel = create(hidden);
      checksum.reset();
      length = 0;
      durable = -1;
      copy(deleted, all);
    }
  }

  private void copy(FileChannel source, long most) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
    while (length < most
        && source.read(
                buffer.clear().limit((int) Math.min(buffer.capacity(), most - length)), length)
            > 0) {
      append(buffer.flip());
    }
  }

  /** As Flink names the hidden files of its local file system. The number comes with the commit. */
  private Path newName() {
    return folder.resolve(".part.inprogress." + UUID.randomUUID());
  }

  private static List<Path> candidates(Path hidden) {
    File[] named =
        requireNonNull(hidden.getParent())
            .toFile()
            .listFiles((in, name) -> name.startsWith(WindowFiles.PART));
    return Stream.concat(
            Stream.of(hidden), Stream.ofNullable(named).flatMap(Stream::of).map(File::toPath))
        .toList();
  }

  private static FileChannel create(Path file) throws IOException {
    Files.createDirectories(requireNonNull(file.getParent()));
    return FileChannel.open(
        file, StandardOpenOption.CREATE_NEW, StandardOpenOption.READ, StandardOpenOption.WRITE);
  }

  private static RuntimeException lost(Path hidden) {
    return FinalFailures.ending(
        PplException.runtime(
                "rows of an open window are lost: the hidden file '"
                    + hidden
                    + "' was deleted or changed",
                null)
            .withHint(
                "put it back; or start the job with an empty checkpoint folder, and a start at or before that window"));
  }
}
