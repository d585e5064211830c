package io.pplflink.internal.output.block;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.format.json.RawJson;
import io.pplflink.internal.output.Cells;
import io.pplflink.internal.output.column.Columns;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.ValueCodec;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The row at which a {@link RowBlockReader} stands, in the columns of its table. For one thread.
 */
public final class BlockCells implements Cells {
  private static final int ABSENT = 0;

  private final Columns columns;

  // Of each column: where its JSON is, or else its value.
  private final int[] starts;
  private final int[] ends;
  private final @Nullable RepeatedValue[] values;

  private @Nullable RowBlockReader row;
  private byte[] bytes = {};
  private byte[] spare = {};
  private boolean placed;

  public BlockCells(Columns columns) {
    this.columns = columns;
    starts = new int[columns.headings().size()];
    ends = new int[starts.length];
    values = new RepeatedValue[starts.length];
  }

  /** Visits the rows of one block, as they stand in it. */
  public void forEach(StoredBlock block, Consumer<Cells> visitor) throws IOException {
    var reader = new RowBlockReader(block.loader().load(), spare);
    while (reader.nextRow()) {
      visitor.accept(of(reader));
    }
    spare = reader.bytes();
  }

  /** From now on, the cells of this row. */
  public Cells of(RowBlockReader next) {
    row = next;
    placed = false;
    return this;
  }

  @Override
  public boolean isNull(int column) {
    return isJson(column) ? bytes[starts[column]] == 'n' : values[column] == null;
  }

  @Override
  public boolean isText(int column) {
    return isJson(column) ? bytes[starts[column]] == '"' : value(column) instanceof String;
  }

  @Override
  public @Nullable Object value(int column) {
    if (isJson(column)) {
      return new RawJson(bytes, starts[column], ends[column]).build();
    }
    RepeatedValue known = values[column];
    return known == null ? null : known.value();
  }

  @Override
  public long longValue(int column) {
    return ((Number) requireNonNull(value(column))).longValue();
  }

  @Override
  public double doubleValue(int column) {
    return ((Number) requireNonNull(value(column))).doubleValue();
  }

  @Override
  public void writeText(int column, ByteWriter out) {
    if (!isJson(column)) {
      requireNonNull(values[column]).writeText(out);
    } else if (bytes[starts[column]] == '"') {
      new RawJson(bytes, starts[column], ends[column]).writeUnescaped(out);
    } else {
      out.write(bytes, starts[column], ends[column]);
    }
  }

  @Override
  public void writeJson(int column, JsonOutput json, ByteWriter out) {
    if (isJson(column)) {
      out.write(bytes, starts[column], ends[column]);
    } else if (values[column] == null) {
      json.write(out, null);
    } else {
      requireNonNull(values[column]).writeJson(json, out);
    }
  }

  @Override
  public void writeRecord(JsonOutput json, ByteWriter out) {
    RowBlockReader cells = requireNonNull(row);
    byte[] content = cells.bytes();
    int skipsComma = 1;
    out.write('{');
    for (cells.rewindCells(); cells.nextCell(); ) {
      RowBlockReader.Key key = cells.key();
      if (key == null || positionOf(key) == Columns.HIDDEN) {
        continue;
      }
      out.write(key.json, skipsComma, key.jsonEnd);
      skipsComma = 0;
      if (cells.isJson()) {
        out.write(content, cells.cellStart(), cells.cellEnd());
      } else {
        key.lastValue.at(content, cells.cellStart(), cells.cellEnd()).writeJson(json, out);
      }
    }
    out.write('}');
  }

  /** Whether the value is in {@link #bytes} as JSON, from {@link #start} to {@link #end}. */
  public boolean isJson(int column) {
    if (!placed) {
      place(requireNonNull(row));
    }
    return starts[column] != ABSENT;
  }

  /** The block's content, with padding after it. */
  public byte[] bytes() {
    return bytes;
  }

  public int start(int column) {
    return starts[column];
  }

  public int end(int column) {
    return ends[column];
  }

  private void place(RowBlockReader cells) {
    placed = true;
    bytes = cells.bytes();
    Arrays.fill(starts, ABSENT);
    Arrays.fill(values, null);
    Map<String, @Nullable Object> other = null;
    for (cells.rewindCells(); cells.nextCell(); ) {
      RowBlockReader.Key key = cells.key();
      if (key == null) {
        fillGaps(valueOf(cells));
        continue;
      }
      int position = positionOf(key);
      if (position >= 0 && cells.isJson()) {
        starts[position] = cells.cellStart();
        ends[position] = cells.cellEnd();
      } else if (position >= 0) {
        values[position] = key.lastValue.at(bytes, cells.cellStart(), cells.cellEnd());
      } else if (position == Columns.IN_OTHER) {
        other = other == null ? new TreeMap<>(Names.ORDER) : other;
        other.put(key.name, valueOf(cells));
      }
    }
    if (other != null) {
      values[values.length - 1] = new RepeatedValue().set(other);
    }
  }

  /** The fill is a row's last cell. */
  private void fillGaps(@Nullable Object fill) {
    for (int column = 0; column < starts.length; column++) {
      Object gap =
          starts[column] == ABSENT && values[column] == null ? columns.gap(column, fill) : null;
      if (gap != null) {
        values[column] = new RepeatedValue().set(gap);
      }
    }
  }

  private @Nullable Object valueOf(RowBlockReader cell) {
    return cell.isJson()
        ? new RawJson(bytes, cell.cellStart(), cell.cellEnd()).build()
        : ValueCodec.decode(Arrays.copyOfRange(bytes, cell.cellStart(), cell.cellEnd()));
  }

  private int positionOf(RowBlockReader.Key key) {
    if (key.position == RowBlockReader.Key.UNPLACED) {
      key.position = columns.positionOf(key.name);
    }
    return key.position;
  }
}
