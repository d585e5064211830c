package io.pplflink.internal.output.block;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of sorted runs in order; of equal ones, those of an earlier run come first. A run is
 * opened only when its first row is due, so logs, which are nearly in order, take little heap.
 */
public final class RunMerge {
  private static final byte[] NO_ARRAY = {};

  private final Deque<Cursor> unopened = new ArrayDeque<>();
  private final PriorityQueue<Cursor> open = new PriorityQueue<>();
  private @Nullable Cursor current;
  private byte[] spare = NO_ARRAY;
  private long loadedBytes;

  public RunMerge(List<SortedRun> runs) {
    IntStream.range(0, runs.size())
        .mapToObj(index -> new Cursor(index, runs.get(index)))
        .sorted((a, b) -> Arrays.compareUnsigned(a.first, b.first))
        .forEachOrdered(unopened::add);
  }

  /** The most heap that a merge of these runs takes at once. */
  static long heapFor(List<SortedRun> runs) {
    var overlapping =
        new PriorityQueue<SortedRun>((a, b) -> Arrays.compareUnsigned(a.last(), b.last()));
    long now = 0;
    long most = 0;
    for (SortedRun run :
        runs.stream().sorted((a, b) -> Arrays.compareUnsigned(a.first(), b.first())).toList()) {
      while (!overlapping.isEmpty()
          && Arrays.compareUnsigned(overlapping.element().last(), run.first()) < 0) {
        now -= overlapping.remove().size();
      }
      overlapping.add(run);
      now += run.size();
      most = Math.max(most, now);
    }
    return most;
  }

  /** A reader that stands at the next row until this is called again; null after the last. */
  public @Nullable RowBlockReader next() throws IOException {
    Cursor least = current != null && current.advance() ? current : null;
    if (least == null) {
      least = open.poll();
    } else if (!open.isEmpty() && open.element().compareTo(least) < 0) {
      open.add(least);
      least = open.remove();
    }
    while (!unopened.isEmpty() && (least == null || least.reaches(unopened.element().first))) {
      Cursor opened = unopened.remove();
      opened.advance();
      if (least != null) {
        open.add(least);
      }
      open.add(opened);
      least = open.remove();
    }
    current = least;
    return least == null ? null : least.reader;
  }

  /** The size of the blocks that it has opened so far, which is a measure of its work. */
  public long loadedBytes() {
    return loadedBytes;
  }

  private final class Cursor implements Comparable<Cursor> {
    private final int index;
    private final byte[] first;
    private final Iterator<StoredBlock> blocks;
    private @Nullable RowBlockReader reader;

    Cursor(int index, SortedRun run) {
      this.index = index;
      first = run.first();
      blocks = run.blocks().iterator();
    }

    boolean advance() throws IOException {
      if (reader != null) {
        if (reader.nextRow()) {
          return true;
        }
        spare = reader.bytes();
      }
      if (!blocks.hasNext()) {
        return false;
      }
      StoredBlock block = blocks.next();
      loadedBytes += block.info().size();
      reader = new RowBlockReader(block.loader().load(), spare);
      spare = NO_ARRAY;
      return reader.nextRow();
    }

    boolean reaches(byte[] order) {
      return requireNonNull(reader).compareOrder(order, 0, order.length) >= 0;
    }

    @Override
    public int compareTo(Cursor other) {
      RowBlockReader theirs = requireNonNull(other.reader);
      int order =
          requireNonNull(reader)
              .compareOrder(theirs.bytes(), theirs.orderStart(), theirs.orderEnd());
      return order != 0 ? order : Integer.compare(index, other.index);
    }
  }
}
