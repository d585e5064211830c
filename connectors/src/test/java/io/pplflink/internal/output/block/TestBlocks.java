package io.pplflink.internal.output.block;

import io.pplflink.internal.output.column.ColumnCollector;
import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.row.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Blocks for tests. */
public final class TestBlocks {
  private TestBlocks() {}

  public static List<StoredBlock> of(
      ColumnExpansion expansion,
      boolean ordered,
      List<Row> rows,
      int rowsInEach,
      ColumnCollector columns) {
    var encoder = new BlockEncoder(expansion, ordered);
    BlockBuilder builder = encoder.newBuilder();
    List<StoredBlock> blocks = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      encoder.add(rows.get(i), builder);
      if (builder.rows() == rowsInEach || i == rows.size() - 1) {
        RowBlock block = builder.seal(columns);
        blocks.add(new StoredBlock(block.info(), block::bytes));
      }
    }
    return blocks;
  }

  public static void drain(TableFeed feed) throws IOException {
    try (feed) {
      while (!feed.isFinished()) {
        feed.step();
      }
    }
  }
}
