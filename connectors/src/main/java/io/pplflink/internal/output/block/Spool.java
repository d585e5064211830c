package io.pplflink.internal.output.block;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.format.binary.RowCodec;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.value.ByteReader;
import io.pplflink.internal.value.ByteWriter;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** Rows that can be read again and again. Past a few megabytes they wait in a temporary file. */
public final class Spool implements Iterable<Row>, Closeable {
  private static final int PIECE_BYTES = 1 << 20;

  private final ByteWriter tail = new ByteWriter();
  private final List<Piece> pieces = new ArrayList<>();
  private final SpillFile file = new SpillFile();
  private int rowsInTail;
  private long rows;

  public void add(Row row) {
    RowCodec.write(tail, row);
    rows++;
    rowsInTail++;
    if (tail.length() >= PIECE_BYTES) {
      pieces.add(new Piece(file.keep(tail.toArray()), rowsInTail));
      tail.clear();
      rowsInTail = 0;
    }
  }

  @Override
  public Iterator<Row> iterator() {
    return new Iterator<>() {
      private final Iterator<Piece> spilled = pieces.iterator();
      private ByteReader block = new ByteReader(new byte[0]);
      private int leftInBlock;
      private long left = rows;

      @Override
      public boolean hasNext() {
        return left > 0;
      }

      @Override
      public Row next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        if (leftInBlock == 0) {
          Piece next = spilled.hasNext() ? spilled.next() : null;
          block = new ByteReader(next == null ? tail.buffer() : load(next));
          leftInBlock = next == null ? rowsInTail : next.rows();
        }
        left--;
        leftInBlock--;
        return RowCodec.read(block);
      }
    };
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private static byte[] load(Piece piece) {
    try {
      return piece.bytes().load();
    } catch (IOException e) {
      throw PplException.runtime("cannot read the result back: " + e.getMessage(), e);
    }
  }

  private record Piece(StoredBlock.Loader bytes, int rows) {}
}
