package io.pplflink.internal.runtime.shuffle;

import io.pplflink.internal.format.binary.RowCodec;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.step.group.GroupProcessor;
import io.pplflink.internal.value.ByteReader;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * The rows of some {@link RowPage}s, by their addresses. It sorts numbers, each of which holds four
 * bytes of an address, and goes on to the next four only among rows that agree so far.
 */
public final class SortedPages {
  /** The heap that it takes for each row, besides the pages. */
  public static final int BYTES_PER_ROW = 2 * Long.BYTES;

  private static final int FEW_ROWS = 8;
  private static final int DEEPEST = 128;

  private final byte[][] pages;

  /** Of each row as it came: its page, and its index there. */
  private final long[] places;

  /** The low half of each is an index of {@link #places}. */
  private final long[] ranking;

  public SortedPages(List<byte[]> unsorted) {
    pages = unsorted.toArray(new byte[0][]);
    int rows = 0;
    for (byte[] page : pages) {
      for (int at = 0; at < page.length; at = RowPage.next(page, at)) {
        rows++;
      }
    }
    places = new long[rows];
    ranking = new long[rows];
    int row = 0;
    for (int number = 0; number < pages.length; number++) {
      for (int at = 0; at < pages[number].length; at = RowPage.next(pages[number], at)) {
        ranking[row] = row;
        places[row++] = (long) number << Integer.SIZE | at;
      }
    }
    sort(0, rows, 0);
  }

  public int size() {
    return ranking.length;
  }

  public Row row(int rank) {
    byte[] page = page(ranking[rank]);
    int at = start(ranking[rank]);
    var in = new ByteReader(page);
    in.seek(at + RowPage.HEADER_BYTES + RowPage.addressLength(page, at));
    return RowCodec.read(in);
  }

  /** Gives a processor each group in turn, while more is wanted. */
  public void process(GroupProcessor processor, BooleanSupplier wantsMore) {
    for (int rank = 0; rank < size() && wantsMore.getAsBoolean(); rank++) {
      byte[] page = page(ranking[rank]);
      int at = start(ranking[rank]);
      int from = at + RowPage.HEADER_BYTES;
      int to = from + RowPage.groupLength(page, at);
      processor.accept(page[to] & 0xFF, row(rank));
      if (rank + 1 == size() || !isInGroup(ranking[rank + 1], page, from, to)) {
        processor.finish();
      }
    }
  }

  private boolean isInGroup(long entry, byte[] group, int from, int to) {
    byte[] page = page(entry);
    int own = start(entry) + RowPage.HEADER_BYTES;
    return Arrays.equals(page, own, own + RowPage.groupLength(page, start(entry)), group, from, to);
  }

  /** Sorts rows whose addresses agree in their first {@code depth} bytes. */
  private void sort(int from, int to, int depth) {
    if (to - from <= FEW_ROWS) {
      insertionSort(from, to);
      return;
    } else if (depth >= DEEPEST || !takeBytes(from, to, depth)) {
      sortByComparing(from, to);
      return;
    }
    Arrays.sort(ranking, from, to);
    int first = from;
    for (int at = from + 1; at <= to; at++) {
      if (at == to || (ranking[at] ^ ranking[first]) >>> Integer.SIZE != 0) {
        sort(first, at, depth + Integer.BYTES);
        first = at;
      }
    }
  }

  /** Puts the next bytes of each address in front of its entry. False if none has any more. */
  private boolean takeBytes(int from, int to, int depth) {
    boolean found = false;
    for (int i = from; i < to; i++) {
      byte[] page = page(ranking[i]);
      int at = start(ranking[i]);
      int left = RowPage.addressLength(page, at) - depth;
      found |= left > 0;
      int bytes = 0;
      for (int k = 0; k < Integer.BYTES; k++) {
        bytes =
            bytes << Byte.SIZE
                | (k < left ? page[at + RowPage.HEADER_BYTES + depth + k] & 0xFF : 0);
      }
      ranking[i] = (long) (bytes ^ Integer.MIN_VALUE) << Integer.SIZE | (int) ranking[i];
    }
    return found;
  }

  private void insertionSort(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long entry = ranking[i];
      int at = i;
      for (; at > from && compare(ranking[at - 1], entry) > 0; at--) {
        ranking[at] = ranking[at - 1];
      }
      ranking[at] = entry;
    }
  }

  private void sortByComparing(int from, int to) {
    int inOrder = from + 1;
    while (inOrder < to && compare(ranking[inOrder - 1], ranking[inOrder]) <= 0) {
      inOrder++;
    }
    if (inOrder < to) {
      long[] sorted =
          Arrays.stream(ranking, from, to)
              .boxed()
              .sorted(this::compare)
              .mapToLong(Long::longValue)
              .toArray();
      System.arraycopy(sorted, 0, ranking, from, sorted.length);
    }
  }

  private int compare(long first, long second) {
    byte[] a = page(first);
    byte[] b = page(second);
    int inA = start(first) + RowPage.HEADER_BYTES;
    int inB = start(second) + RowPage.HEADER_BYTES;
    return Arrays.compareUnsigned(
        a,
        inA,
        inA + RowPage.addressLength(a, start(first)),
        b,
        inB,
        inB + RowPage.addressLength(b, start(second)));
  }

  private byte[] page(long entry) {
    return pages[(int) (places[(int) entry] >>> Integer.SIZE)];
  }

  private int start(long entry) {
    return (int) places[(int) entry];
  }
}
