package io.pplflink.internal.output.block;

import io.pplflink.internal.output.TableEncoder;
import io.pplflink.internal.output.column.Columns;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Feeds the rows of some blocks to an encoder, a little at a time. */
public final class TableFeed implements Closeable {
  private static final long MERGE_BYTES =
      Math.min(Runtime.getRuntime().maxMemory() / 16, 128 << 20);

  private final TableEncoder encoder;
  private final BlockCells cells;
  private final long skipped;
  private final SpillFile spill = new SpillFile();
  private final RunReduction reduction;
  private @Nullable RunMerge merge;
  private boolean previewing;
  private boolean finished;
  private long rows;

  /**
   * Gives the same blocks the same order of rows each time.
   *
   * @param ordered whether rows go by their order, or else as they are in the blocks
   * @param skipped how many rows an earlier feed has written
   */
  public TableFeed(
      List<StoredBlock> blocks,
      boolean ordered,
      Columns columns,
      TableEncoder encoder,
      long skipped) {
    this(blocks, ordered, columns, encoder, skipped, MERGE_BYTES);
  }

  TableFeed(
      List<StoredBlock> blocks,
      boolean ordered,
      Columns columns,
      TableEncoder encoder,
      long skipped,
      long mergeBytes) {
    this.encoder = encoder;
    this.skipped = skipped;
    cells = new BlockCells(columns);
    previewing = encoder.needsPreview();
    List<SortedRun> runs =
        ordered || blocks.isEmpty()
            ? blocks.stream().map(block -> new SortedRun(List.of(block))).toList()
            : List.of(new SortedRun(blocks));
    reduction = new RunReduction(runs, mergeBytes, spill);
  }

  /** Works through about a block, and gives its size. The last step finishes the encoder. */
  public long step() throws IOException {
    if (merge == null) {
      long reduced = reduction.step();
      if (reduced > 0) {
        return reduced;
      }
      merge = new RunMerge(reduction.runs());
    }
    RunMerge source = merge;
    long before = source.loadedBytes();
    while (source.loadedBytes() == before) {
      RowBlockReader row = source.next();
      if (row == null) {
        endPass();
        break;
      } else if (previewing) {
        encoder.preview(cells.of(row));
      } else if (++rows > skipped) {
        encoder.write(cells.of(row));
      }
    }
    return source.loadedBytes() - before;
  }

  public boolean isFinished() {
    return finished;
  }

  /** How many rows have been written, by earlier feeds too. */
  public long rows() {
    return Math.max(rows, skipped);
  }

  /** Leaves the encoder open. */
  @Override
  public void close() throws IOException {
    spill.close();
  }

  private void endPass() throws IOException {
    if (previewing) {
      previewing = false;
      merge = new RunMerge(reduction.runs());
    } else {
      encoder.finish();
      finished = true;
    }
  }
}
