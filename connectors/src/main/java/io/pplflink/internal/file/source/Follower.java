package io.pplflink.internal.file.source;

import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.row.Limits;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the files that have one name in turn: the one that a position is in, wherever it has been
 * rotated to, then those that were rotated after it, and then the one that is being written.
 */
final class Follower implements Closeable {
  /** How long to wait when {@link #next} has nothing. */
  static final Duration PAUSE = Duration.ofMillis(100);

  private static final Duration SILENCE_THAT_ENDS_AN_EVENT = Duration.ofSeconds(1);

  private final Path path;
  private final FileSettings settings;
  private final Limits limits;
  private FilePosition filePosition;
  private @Nullable BlockReader reader;

  /** Whether the reader is on the file that has the name, and not on a rotated one. */
  private boolean live;

  /** Whether that file has just ended, and may have left a copy with records that were missed. */
  private boolean cutOff;

  private long silentSince;

  Follower(Path path, FilePosition filePosition, FileSettings settings, Limits limits) {
    this.path = path;
    this.filePosition = filePosition;
    this.settings = settings;
    this.limits = limits;
  }

  /** Where a new follower would go on after the last block. */
  FilePosition filePosition() {
    return filePosition;
  }

  /** The next block, or null if there is none for now. */
  @Nullable Block next() {
    try {
      while (true) {
        if (reader == null && !open()) {
          return lossOfTheRest();
        }
        BlockReader current = requireNonNull(reader);
        Block block = read(current);
        if (block != null && !(current.hasEnded() && isWholeInACopy(block))) {
          boolean done = block.endsFile() && !live;
          filePosition = filePosition.after(block, done ? FileSplit.END : current.rest().from());
          return block;
        } else if (!current.hasEnded()) {
          return null;
        }
        cutOff = live;
        filePosition = live ? filePosition : filePosition.atEnd();
        close();
      }
    } catch (GrowingFile.CaughtUp | NoSuchFileException e) {
      // The file is too short to show its encoding, or is being rotated just now.
      return null;
    } catch (IOException e) {
      throw PplException.runtime(FileErrors.cannotRead(path.toString(), e), e);
    }
  }

  @Override
  public void close() throws IOException {
    if (reader != null) {
      reader.close();
      reader = null;
    }
  }

  private @Nullable Block read(BlockReader current) throws IOException {
    long before = current.bytesSeen();
    Block block = current.next();
    long now = System.nanoTime();
    if (block != null || current.bytesSeen() != before) {
      silentSince = now;
      return block;
    }
    return now - silentSince >= SILENCE_THAT_ENDS_AN_EVENT.toNanos()
        ? current.unfinishedEvent()
        : null;
  }

  /** Truncation can cut off a record of which the copy that was made just before has the rest. */
  private boolean isWholeInACopy(Block last) throws IOException {
    return live
        && last.range().number() == filePosition.number()
        && !filePosition.start().isEmpty()
        && Rotations.of(path).keySet().stream().anyMatch(this::isAtPosition);
  }

  /** Opens the file that comes next. False if the position's own is unfinished, and gone. */
  private boolean open() throws IOException {
    if (filePosition.isAtEnd() && Files.exists(path) && FileText.isCompressed(path)) {
      // A glob has matched an archive, which is read once.
      throw new GrowingFile.CaughtUp();
    }
    if (filePosition.start().isEmpty()) {
      openAt(path, filePosition.number(), 0);
      return true;
    }
    FilePosition before = filePosition;
    Map<Path, FileTime> rotated = Rotations.of(path);
    boolean settled = false;
    try {
      boolean opened = openAmong(List.copyOf(rotated.keySet()));
      settled = rotated.equals(Rotations.of(path));
      if (!settled) {
        // A rotation has given the names to other files meanwhile.
        throw new GrowingFile.CaughtUp();
      }
      return opened;
    } finally {
      if (!settled) {
        filePosition = before;
        close();
      }
    }
  }

  private boolean openAmong(List<Path> rotated) throws IOException {
    boolean interrupted = !cutOff && !filePosition.isAtEnd();
    if (interrupted && isAtPosition(path) && resume(path)) {
      return true;
    }
    int own = rotated.size() - 1;
    while (own >= 0 && !isAtPosition(rotated.get(own))) {
      own--;
    }
    if (own >= 0 && !filePosition.isAtEnd() && resume(rotated.get(own))) {
      return true;
    }
    filePosition = filePosition.atEnd();
    if (own < 0 && interrupted) {
      return false;
    }
    Path later =
        rotated.stream()
            .skip(own < 0 ? rotated.size() : own + 1)
            .filter(this::hasRecordsOfItsOwn)
            .findFirst()
            .orElse(path);
    openAt(later, filePosition.number() + 1, 0);
    return true;
  }

  private boolean isAtPosition(Path file) {
    return filePosition.isIn(file, settings.encoding());
  }

  /** Not so an empty file, nor the copy of a file that is about to be truncated. */
  private boolean hasRecordsOfItsOwn(Path rotated) {
    FilePosition first = FilePosition.atStartOf(rotated, settings.encoding());
    return !first.start().isEmpty() && !first.isIn(path, settings.encoding());
  }

  /** False if the file ends before the position. */
  private boolean resume(Path file) throws IOException {
    try {
      openAt(file, filePosition.number(), filePosition.offset());
      return true;
    } catch (BlockReader.Shortened e) {
      return false;
    }
  }

  private void openAt(Path file, int number, long offset) throws IOException {
    var split = new FileSplit(number, file.toString(), file.toString(), offset, FileSplit.END);
    live = file.equals(path) && !FileText.isCompressed(file);
    reader =
        live
            ? new BlockReader(split, new GrowingFile(file), false, settings, limits)
            : BlockReader.open(split, settings, limits);
    silentSince = System.nanoTime();
  }

  private Block lossOfTheRest() {
    return new Block(
        new FileSplit(filePosition.number(), path.toString(), path.toString(), 0, 0),
        Block.NONE.dialect(),
        Block.NONE.bytes(),
        0,
        0,
        "the file that was being read is gone, with whatever was written to it since the job stopped");
  }
}
