package io.pplflink.internal.file.source;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.parallel.LaneWorker;
import io.pplflink.internal.parallel.Lanes;
import io.pplflink.internal.parallel.OrderedTasks;
import io.pplflink.internal.parallel.RowLane;
import io.pplflink.internal.source.ReadRequest;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Reads files with no job. The first blocks are decoded on the caller's thread, so that a short
 * query starts no other. After those the threads take turns to read a block, and decode side by
 * side. Parquet, and a file whose lines depend on each other, go to a thread in larger parts.
 */
final class ParallelRead implements OrderedTasks.Supply<ParallelRead.Worker> {
  private static final long BYTES_ALONE = BlockReader.BLOCK_BYTES;
  private static final CompletableFuture<Long> NO_LINE =
      CompletableFuture.completedFuture(BlockDecoder.UNKNOWN);

  private final Deque<FileSplit> unopened;
  private final Opener opener;
  private final FileSettings settings;
  private final ReadRequest reading;
  private final Lanes out;
  private @Nullable Open open;

  /** The line on which the block after the last one starts, once those before it are counted. */
  private CompletableFuture<Long> nextLine = NO_LINE;

  private long nextOffset;
  private boolean afterCarriageReturn;
  private volatile boolean abandoned;

  /** Opens a file or a part of one. */
  interface Opener {
    Blocks open(FileSplit split) throws IOException;
  }

  private record Open(FileSplit split, Blocks blocks) {}

  /** What one thread keeps. */
  static final class Worker {
    private final LaneWorker rows;
    private final BlockDecoder decoder;
    private byte[] buffer = {};

    private Worker(LaneWorker rows, BlockDecoder decoder) {
      this.rows = rows;
      this.decoder = decoder;
    }
  }

  ParallelRead(
      List<FileSplit> files, Opener opener, FileSettings settings, ReadRequest reading, Lanes out) {
    unopened = new ArrayDeque<>(files);
    this.opener = opener;
    this.settings = settings;
    this.reading = reading;
    this.out = out;
  }

  /** Reads until the end or until no more is wanted. */
  void run() {
    boolean goesOn = false;
    try (BlockDecoder decoder = decoder(out.here().get())) {
      goesOn = readAlone(decoder, out.threads() > 1 ? BYTES_ALONE : Long.MAX_VALUE);
    } finally {
      if (!goesOn) {
        close();
      }
    }
    if (goesOn) {
      OrderedTasks.run(this, out.threads(), out.wantsMore());
    }
  }

  @Override
  public Worker newWorker() {
    var rows = new LaneWorker(out);
    return new Worker(rows, decoder(rows.lane()));
  }

  @Override
  public OrderedTasks.@Nullable Task next(Worker worker) {
    while (open != null || !unopened.isEmpty()) {
      Open file = open == null ? openNext() : open;
      if (!(file.blocks() instanceof BlockReader reader)
          || (nextOffset == 0 && goesWhole(reader))) {
        open = null;
        return wholeOf(file, worker);
      }
      Block block = next(file);
      if (block != null) {
        worker.buffer = reader.exchangeBuffer(worker.buffer);
        return partOf(block, worker);
      }
    }
    return null;
  }

  @Override
  public void abandon() {
    abandoned = true;
  }

  @Override
  public void close() {
    Open file = open;
    open = null;
    if (file != null) {
      close(file);
    }
  }

  /** True if it has left something for other threads. */
  private boolean readAlone(BlockDecoder decoder, long bytes) {
    long done = 0;
    while ((open != null || !unopened.isEmpty()) && out.wantsMore().getAsBoolean()) {
      Open file = open == null ? openNext() : open;
      boolean stateful = file.blocks() instanceof BlockReader reader && reader.isStateful();
      if (stateful ? nextOffset == 0 && !unopened.isEmpty() && out.threads() > 1 : done >= bytes) {
        nextLine = CompletableFuture.completedFuture(decoder.line());
        return true;
      }
      Block block = next(file);
      if (block != null) {
        decoder.decode(block, out.wantsMore());
        passOver(block);
        // A block of Parquet has no bytes, and a thousand rows.
        done += file.blocks() instanceof RowRanges ? BYTES_ALONE / 2 : block.to() - block.from();
      }
    }
    return false;
  }

  /** Unpacking takes about as long as decoding, so threads would wait for their turns. */
  private boolean goesWhole(BlockReader reader) {
    return reader.isStateful()
        || (!out.ordered() && !reader.isSeekable() && unopened.size() >= out.threads());
  }

  private OrderedTasks.Task wholeOf(Open file, Worker worker) {
    return handBack -> worker.rows.perform(() -> decodeWhole(file, worker.decoder), handBack);
  }

  private void decodeWhole(Open file, BlockDecoder decoder) {
    try (decoder) {
      Block block = read(file);
      while (block != null) {
        decoder.decode(block, out.wantsMore());
        block = !abandoned && out.wantsMore().getAsBoolean() ? read(file) : null;
      }
    } finally {
      close(file);
    }
  }

  private OrderedTasks.Task partOf(Block block, Worker worker) {
    long from = block.range().from();
    CompletableFuture<Long> firstLine =
        from == 0 ? CompletableFuture.completedFuture(1L) : from == nextOffset ? nextLine : NO_LINE;
    boolean continuesBreak = from > 0 && afterCarriageReturn;
    var breaks = new CompletableFuture<Long>();
    nextLine =
        firstLine.thenCombine(
            breaks, (line, count) -> line == BlockDecoder.UNKNOWN ? line : line + count);
    passOver(block);
    return handBack ->
        worker.rows.perform(
            () -> {
              try {
                worker.decoder.decodeApart(block, firstLine::join, continuesBreak, out.wantsMore());
              } finally {
                breaks.complete(worker.decoder.line() - 1);
              }
            },
            handBack);
  }

  private void passOver(Block block) {
    nextOffset = block.range().to();
    afterCarriageReturn = block.to() > block.from() && block.bytes()[block.to() - 1] == '\r';
  }

  private BlockDecoder decoder(RowLane lane) {
    // With no job there is no dead-letter sink; such records are counted like all malformed ones.
    return new BlockDecoder(settings, reading, lane.errors(), record -> {}, lane.rows());
  }

  private Open openNext() {
    FileSplit split = unopened.remove();
    try {
      Blocks blocks = opener.open(split);
      if (blocks instanceof RowRanges && split.to() == FileSplit.END && out.threads() > 1) {
        List<FileSplit> parts = ParquetFiles.split(split);
        for (int i = parts.size() - 1; i > 0; i--) {
          unopened.push(parts.get(i));
        }
        blocks = parts.size() > 1 ? opener.open(parts.get(0)) : blocks;
      }
      var opened = new Open(split, blocks);
      open = opened;
      nextOffset = 0;
      return opened;
    } catch (IOException e) {
      throw unreadable(split, e);
    }
  }

  /** The open file's next block; null if it has ended, and is closed. */
  private @Nullable Block next(Open file) {
    Block block = read(file);
    if (block == null) {
      close();
    }
    return block;
  }

  private static @Nullable Block read(Open file) {
    try {
      return file.blocks().next();
    } catch (IOException e) {
      throw unreadable(file.split(), e);
    }
  }

  private static void close(Open file) {
    try {
      file.blocks().close();
    } catch (IOException e) {
      throw unreadable(file.split(), e);
    }
  }

  private static PplException unreadable(FileSplit file, IOException cause) {
    return PplException.runtime(FileErrors.cannotRead(file.name(), cause), cause);
  }
}
