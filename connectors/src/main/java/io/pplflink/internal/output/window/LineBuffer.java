package io.pplflink.internal.output.window;

import io.pplflink.internal.format.json.RawJson;
import io.pplflink.internal.output.CellKind;
import io.pplflink.internal.output.column.ColumnCollector;
import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.output.column.ColumnOrder;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.RawValue;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Sends one task's rows of a window as the JSON Lines that a file will hold. */
final class LineBuffer implements WindowBuffer {
  private static final int FULL_BYTES = 256 << 10;
  private static final int KEY_OVERHEAD_BYTES = 200;

  private final WindowBounds window;
  private final ColumnExpansion expansion;
  private final ColumnOrder fields;
  private final Consumer<LineBlock> blocks;
  private final BiConsumer<ColumnOrder.Column, @Nullable Object> fieldWriter = this::addField;
  private final ByteWriter out = new ByteWriter();
  private final Map<String, Tally> tallies = new HashMap<>();
  private int rows;
  private int fillKinds;
  private int firstField;

  /** What the buffer holds of one key. */
  private static final class Tally {
    @Nullable LineBuffer owner;
    int kinds;
    int rows;
  }

  LineBuffer(
      WindowBounds window,
      ColumnExpansion expansion,
      ColumnOrder fields,
      Consumer<LineBlock> blocks) {
    this.window = window;
    this.expansion = expansion;
    this.fields = fields;
    this.blocks = blocks;
  }

  @Override
  public void add(Row row) {
    out.write('{');
    firstField = out.length();
    fields.forEach(row, fieldWriter);
    out.write('}');
    out.write('\n');
    fillKinds |= CellKind.bitOf(row.fill);
    rows++;
  }

  @Override
  public int size() {
    return out.length() + KEY_OVERHEAD_BYTES * tallies.size();
  }

  @Override
  public boolean isFull() {
    return size() >= FULL_BYTES;
  }

  @Override
  public void send(int shard) {
    var columns = new ColumnCollector(expansion);
    tallies.forEach(
        (name, tally) -> {
          columns.addCells(name, tally.kinds, tally.rows);
          tally.owner = null;
        });
    columns.addRows(rows, fillKinds);
    blocks.accept(new LineBlock(shard, window, columns.toBytes(), out.toArray()));
    out.clear();
    tallies.clear();
    rows = 0;
    fillKinds = 0;
  }

  private void addField(ColumnOrder.Column column, @Nullable Object value) {
    Tally tally =
        column.attachment instanceof Tally known && known.owner == this ? known : tally(column);
    tally.rows++;
    column.writeJsonKey(out, out.length() > firstField);
    if (value instanceof RawJson raw && !column.place.asText()) {
      int start = out.length();
      raw.writeJson(out);
      tally.kinds |= CellKind.ofWritten(raw, out, start).bit();
    } else {
      Object shown = column.place.show(RawValue.built(value));
      column.writeJsonValue(shown, JsonOutput.ISO, out);
      tally.kinds |= CellKind.bitOf(shown);
    }
  }

  private Tally tally(ColumnOrder.Column column) {
    Tally tally = tallies.computeIfAbsent(column.place.name(), name -> new Tally());
    tally.owner = this;
    column.attachment = tally;
    return tally;
  }
}
