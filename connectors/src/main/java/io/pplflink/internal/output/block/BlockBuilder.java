package io.pplflink.internal.output.block;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.format.json.RawJson;
import io.pplflink.internal.output.CellKind;
import io.pplflink.internal.output.column.ColumnCollector;
import io.pplflink.internal.output.column.ColumnOrder;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.RawValue;
import io.pplflink.internal.value.ValueCodec;
import io.pplflink.internal.value.Values;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Collects rows until they are sealed as a {@link RowBlock}, and then starts on the next. */
public final class BlockBuilder {
  private static final int FULL_BYTES = 256 << 10;
  private static final int KEY_OVERHEAD_BYTES = 200;
  private static final int LONGEST_ONE_BYTE_LENGTH = 63;

  final BiConsumer<ColumnOrder.Column, @Nullable Object> cellWriter = this::addCell;

  private final Scratch scratch;
  private final ByteWriter out = new ByteWriter();
  private final Map<String, Key> keys = new LinkedHashMap<>();
  private final List<RowSpan> rows = new ArrayList<>();
  private int keyBytes;
  private int fillKinds;
  private int rowStart;
  private int orderStart;
  private int orderEnd;

  /** Buffers that the builders of one thread share. */
  public static final class Scratch {
    final ByteWriter sorted = new ByteWriter();
    final ByteWriter compressed = new ByteWriter();
  }

  private static final class Key {
    final int number;
    @Nullable BlockBuilder owner;
    int kinds;
    int rows;
    @Nullable LocalDateTime lastTime;
    int lastCellStart;
    int lastCellEnd;

    Key(int number, BlockBuilder owner) {
      this.number = number;
      this.owner = owner;
    }
  }

  private record RowSpan(int start, int orderStart, int orderEnd, int end) {}

  BlockBuilder(Scratch scratch) {
    this.scratch = scratch;
  }

  public int rows() {
    return rows.size();
  }

  /** About the heap that its rows take. */
  public int size() {
    return out.length() + keyBytes;
  }

  public boolean isFull() {
    return size() >= FULL_BYTES;
  }

  /** The block of the rows so far, of which there must be one. Their columns are counted. */
  public RowBlock seal(ColumnCollector columns) {
    return seal(columns, true);
  }

  /** The same, for a block that goes no further than this file. */
  public RowBlock sealFor(SpillFile file, ColumnCollector columns) {
    return seal(columns, !file.hasRoomToSpare());
  }

  RowBlock seal() {
    return seal(true);
  }

  private RowBlock seal(ColumnCollector columns, boolean compressed) {
    keys.forEach((name, key) -> columns.addCells(name, key.kinds, key.rows));
    columns.addRows(rows.size(), fillKinds);
    return seal(compressed);
  }

  private RowBlock seal(boolean compressed) {
    ByteWriter content = sorted();
    var info = new BlockInfo(rows.size(), size(), orderOf(0), orderOf(rows.size() - 1));
    int keysAt = content.length();
    content.writeCompact(keys.size());
    keys.forEach(
        (name, key) -> {
          content.writeSized(name.getBytes(UTF_8));
          key.owner = null;
        });
    var block =
        new RowBlock(
            info,
            compressed
                ? RowBlock.compress(content, keysAt, scratch.compressed)
                : RowBlock.uncompressed(content, keysAt));
    out.clear();
    keys.clear();
    rows.clear();
    keyBytes = 0;
    fillKinds = 0;
    return block;
  }

  /** Copies the row at which a reader stands. Its kinds are not counted again. */
  void add(RowBlockReader row) {
    byte[] bytes = row.bytes();
    startRow(bytes, row.orderStart(), row.orderEnd());
    for (row.rewindCells(); row.nextCell(); ) {
      RowBlockReader.Key key = row.key();
      out.writeCompact(
          key == null ? RowBlock.FILL : 2L * key(key.name).number + (row.isJson() ? 0 : 1));
      out.writeCompact(row.cellEnd() - row.cellStart());
      out.write(bytes, row.cellStart(), row.cellEnd());
    }
    endRow();
  }

  void startRow(byte[] order, int from, int to) {
    rowStart = out.length();
    out.writeCompact(to - from);
    orderStart = out.length();
    out.write(order, from, to);
    orderEnd = out.length();
  }

  void addFill(Object fill) {
    fillKinds |= CellKind.bitOf(fill);
    out.writeCompact(RowBlock.FILL);
    out.writeSized(ValueCodec.encode(fill));
  }

  void endRow() {
    out.write(RowBlock.END_OF_ROW);
    rows.add(new RowSpan(rowStart, orderStart, orderEnd, out.length()));
  }

  private void addCell(ColumnOrder.Column column, @Nullable Object value) {
    Key key = column.attachment instanceof Key known && known.owner == this ? known : null;
    if (key == null) {
      key = key(column.place.name());
      column.attachment = key;
    }
    key.rows++;
    if (value instanceof LocalDateTime time && !column.place.asText()) {
      addTime(key, time);
    } else if (!(value instanceof RawJson raw) || column.place.asText() || !addRaw(key, raw)) {
      addBuilt(key, column.place.show(RawValue.built(value)));
    }
  }

  /** False, with nothing added, for a number that JSON can only spell as text. */
  private boolean addRaw(Key key, RawJson raw) {
    int header = out.length();
    int start = startCell(key, true);
    raw.writeJson(out);
    if (out.buffer()[start] == '"' && raw.firstByte() != '"') {
      out.truncate(header);
      return false;
    }
    key.kinds |= CellKind.ofWritten(raw, out, start).bit();
    endCell(start);
    return true;
  }

  /**
   * A window's bounds are the same in every row, and copying their cell is faster than making it.
   */
  private void addTime(Key key, LocalDateTime time) {
    if (time.equals(key.lastTime)) {
      out.write(out.buffer(), key.lastCellStart, key.lastCellEnd);
      return;
    }
    key.lastTime = time;
    key.lastCellStart = out.length();
    addBuilt(key, time);
    key.lastCellEnd = out.length();
  }

  private void addBuilt(Key key, @Nullable Object value) {
    key.kinds |= CellKind.bitOf(value);
    boolean isJson =
        value == null
            || (Values.isPlain(value) && !(value instanceof Double real && !Double.isFinite(real)));
    int start = startCell(key, isJson);
    if (isJson) {
      JsonOutput.PLAIN.write(out, value);
    } else {
      ValueCodec.write(out, value);
    }
    endCell(start);
  }

  /** Leaves one byte for the length, which is enough for most cells. */
  private int startCell(Key key, boolean isJson) {
    out.writeCompact(2L * key.number + (isJson ? 0 : 1));
    out.write(0);
    return out.length();
  }

  private void endCell(int start) {
    int length = out.length() - start;
    if (length <= LONGEST_ONE_BYTE_LENGTH) {
      out.buffer()[start - 1] = (byte) (length << 1);
      return;
    }
    ByteWriter cell = scratch.sorted;
    cell.clear();
    cell.write(out.buffer(), start, out.length());
    out.truncate(start - 1);
    out.writeCompact(length);
    out.write(cell.buffer(), 0, length);
  }

  private Key key(String name) {
    Key key = keys.get(name);
    if (key == null) {
      key = new Key(keys.size() + 1, this);
      keys.put(name, key);
      keyBytes += KEY_OVERHEAD_BYTES + 3 * name.length();
    }
    return key;
  }

  /** Sorts {@link #rows}, and gives a buffer that has them in that order. */
  private ByteWriter sorted() {
    int inOrder = 1;
    while (inOrder < rows.size() && compare(rows.get(inOrder - 1), rows.get(inOrder)) <= 0) {
      inOrder++;
    }
    if (inOrder == rows.size()) {
      return out;
    }
    rows.sort(this::compare);
    scratch.sorted.clear();
    for (RowSpan row : rows) {
      scratch.sorted.write(out.buffer(), row.start(), row.end());
    }
    return scratch.sorted;
  }

  private int compare(RowSpan a, RowSpan b) {
    byte[] bytes = out.buffer();
    return Arrays.compareUnsigned(
        bytes, a.orderStart(), a.orderEnd(), bytes, b.orderStart(), b.orderEnd());
  }

  private byte[] orderOf(int row) {
    return Arrays.copyOfRange(out.buffer(), rows.get(row).orderStart(), rows.get(row).orderEnd());
  }
}
