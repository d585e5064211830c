package io.pplflink.internal.output.block;

import io.pplflink.internal.value.ByteReader;
import io.pplflink.internal.value.ByteSearch;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.JsonOutput;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Steps through the rows of a {@link RowBlock}, and through the cells of each. */
public final class RowBlockReader {
  private final byte[] bytes;
  private final ByteReader in;
  private final int rowsEnd;
  private final @Nullable Key[] keys;
  private int orderStart;
  private int orderEnd;
  private int rowEnd;
  private int header;
  private int cellStart;

  /** A key of the block, with what has been worked out for it. */
  static final class Key {
    static final int UNPLACED = Integer.MIN_VALUE;

    final String name;

    /** With a comma before it, a colon after it, and padding. */
    final byte[] json;

    final int jsonEnd;
    final RepeatedValue lastValue = new RepeatedValue();
    int position = UNPLACED;

    Key(String name) {
      this.name = name;
      var out = new ByteWriter();
      out.write(',');
      JsonOutput.PLAIN.write(out, name);
      out.write(':');
      jsonEnd = out.length();
      json = Arrays.copyOf(out.buffer(), jsonEnd + ByteSearch.PADDING);
    }
  }

  /** Stands before the first row. It may use the spare array, which nothing else then may. */
  RowBlockReader(byte[] block, byte[] spare) {
    in = RowBlock.decompress(block, spare);
    bytes = in.buffer();
    rowsEnd = in.position();
    keys = new Key[in.readCount() + 1];
    for (int number = 1; number < keys.length; number++) {
      keys[number] = new Key(in.readKey());
    }
  }

  boolean nextRow() {
    if (rowEnd < orderEnd) {
      rewindCells();
      while (nextCell()) {
        // Only a walk through its cells finds a row's end.
      }
    }
    if (rowEnd == rowsEnd) {
      return false;
    }
    in.seek(rowEnd);
    int length = in.readCount();
    orderStart = in.position();
    orderEnd = orderStart + length;
    return true;
  }

  void rewindCells() {
    in.seek(orderEnd);
  }

  boolean nextCell() {
    header = in.readCount();
    if (header == RowBlock.END_OF_ROW) {
      rowEnd = in.position();
      return false;
    }
    int length = in.readCount();
    cellStart = in.position();
    in.skip(length);
    return true;
  }

  /** That of the cell; null if it is the row's fill. */
  @Nullable Key key() {
    return keys[header >>> 1];
  }

  boolean isJson() {
    return (header & 1) == 0;
  }

  byte[] bytes() {
    return bytes;
  }

  int cellStart() {
    return cellStart;
  }

  int cellEnd() {
    return in.position();
  }

  int orderStart() {
    return orderStart;
  }

  int orderEnd() {
    return orderEnd;
  }

  int compareOrder(byte[] other, int from, int to) {
    return Arrays.compareUnsigned(bytes, orderStart, orderEnd, other, from, to);
  }
}
