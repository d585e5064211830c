package io.pplflink.internal.output.block;

import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.output.column.ColumnOrder;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;

/** Puts the rows of a result into blocks, of which several can be open at once. For one thread. */
public final class BlockEncoder {
  private static final byte[] NO_ORDER = {};

  private final ColumnOrder fields;
  private final boolean ordered;
  private final BlockBuilder.Scratch scratch;

  /** If {@code ordered}, each block is sorted by {@link Row#order}; else rows stay as they come. */
  public BlockEncoder(ColumnExpansion expansion, boolean ordered) {
    this(expansion, ordered, new BlockBuilder.Scratch());
  }

  /** The same, with buffers that other encoders of its thread use too. */
  public BlockEncoder(ColumnExpansion expansion, boolean ordered, BlockBuilder.Scratch scratch) {
    this.scratch = scratch;
    fields = new ColumnOrder(expansion);
    this.ordered = ordered;
  }

  public BlockBuilder newBuilder() {
    return new BlockBuilder(scratch);
  }

  public void add(Row row, BlockBuilder block) {
    byte[] order = ordered ? OrderKeys.of(row) : NO_ORDER;
    block.startRow(order, 0, order.length);
    fields.forEach(row, block.cellWriter);
    if (row.fill != null) {
      block.addFill(row.fill);
    }
    block.endRow();
  }
}
