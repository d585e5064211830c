package io.pplflink.internal.execution;

import io.pplflink.internal.output.block.SpillFile;
import io.pplflink.internal.output.block.StoredBlock;
import io.pplflink.internal.runtime.shuffle.EncodedRow;
import io.pplflink.internal.runtime.shuffle.RowPage;
import io.pplflink.internal.runtime.shuffle.SortedPages;
import io.pplflink.internal.value.ByteWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * The encoded rows that wait for one step, in partitions by their groups. Once they outgrow the
 * budget they all wait in a temporary file, for a job to sort them. Any thread may add rows.
 */
final class LocalShuffle implements AutoCloseable {
  /** So many that each is sorted within the processor's cache. */
  private static final int PARTITIONS_OF_KEYS = 64;

  private static final int PAGE_BYTES = 30 << 10;
  private static final long BYTES_WORTH_A_THREAD = 256 << 10;

  private final HeapBudget budget;
  private final List<List<byte[]>> partitions = new ArrayList<>();
  private final long[] held;
  private final SpillFile file = new SpillFile();
  private final List<StoredBlock.Loader> overflow = new ArrayList<>();

  /** If it is not {@code keyed} there is one partition, whose groups come in their order. */
  LocalShuffle(boolean keyed, HeapBudget budget) {
    this.budget = budget;
    held = new long[keyed ? PARTITIONS_OF_KEYS : 1];
    while (partitions.size() < held.length) {
      partitions.add(new ArrayList<>());
    }
  }

  /** Collects one thread's rows into pages. */
  final class Writer implements Consumer<EncodedRow> {
    private final ByteWriter[] pages = new ByteWriter[held.length];
    private final int[] rows = new int[held.length];

    Writer() {
      Arrays.setAll(pages, unused -> new ByteWriter());
    }

    @Override
    public void accept(EncodedRow encoded) {
      // The address of a keyed row starts with a hash of its key.
      int partition = encoded.address[0] & (pages.length - 1);
      RowPage.append(encoded, pages[partition]);
      rows[partition]++;
      if (pages[partition].length() >= PAGE_BYTES) {
        flush(partition);
      }
    }

    void flush() {
      for (int partition = 0; partition < pages.length; partition++) {
        if (rows[partition] > 0) {
          flush(partition);
        }
      }
    }

    private void flush(int partition) {
      add(partition, pages[partition].toArray(), rows[partition]);
      rows[partition] = 0;
      if (pages[partition].length() > 2 * PAGE_BYTES) {
        pages[partition] = new ByteWriter();
      }
      pages[partition].clear();
    }
  }

  /** The pages that are on disk: all or none. */
  synchronized List<StoredBlock.Loader> overflow() {
    return List.copyOf(overflow);
  }

  int partitions() {
    return held.length;
  }

  /** How many threads the rows in the heap can keep busy. */
  synchronized int threadsWorthStarting() {
    return (int) (1 + Arrays.stream(held).sum() / BYTES_WORTH_A_THREAD);
  }

  /** Sorts a partition, lets some code use it, and then frees it. */
  void consume(int partition, Consumer<SortedPages> use) {
    List<byte[]> pages;
    synchronized (this) {
      pages = partitions.get(partition);
    }
    if (!pages.isEmpty()) {
      use.accept(new SortedPages(pages));
      free(partition);
    }
  }

  @Override
  public synchronized void close() {
    for (int partition = 0; partition < held.length; partition++) {
      free(partition);
    }
    try {
      file.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private synchronized void add(int partition, byte[] page, int rows) {
    long weight = page.length + (long) rows * SortedPages.BYTES_PER_ROW;
    if (overflow.isEmpty() && budget.take(weight)) {
      partitions.get(partition).add(page);
      held[partition] += weight;
      return;
    }
    for (int other = overflow.isEmpty() ? 0 : held.length; other < held.length; other++) {
      partitions.get(other).forEach(waiting -> overflow.add(file.keep(waiting)));
      free(other);
    }
    overflow.add(file.keep(page));
  }

  private synchronized void free(int partition) {
    partitions.set(partition, new ArrayList<>());
    budget.giveBack(held[partition]);
    held[partition] = 0;
  }
}
