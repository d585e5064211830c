package io.pplflink.internal.output.block;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Merges runs that overlap, as after a {@code sort}, into longer ones, until one merge of all fits
 * a budget of heap. It works a block at a time. The outcome does not depend on the budget.
 */
final class RunReduction {
  private final long budget;
  private final SpillFile spill;
  private final BlockBuilder builder = new BlockBuilder(new BlockBuilder.Scratch());
  private final Deque<SortedRun> leftInPass = new ArrayDeque<>();
  private final List<StoredBlock> merged = new ArrayList<>();
  private final List<SortedRun> runs;
  private @Nullable RunMerge merge;

  RunReduction(List<SortedRun> runs, long budget, SpillFile spill) {
    this.runs = new ArrayList<>(runs);
    this.budget = budget;
    this.spill = spill;
  }

  /** Gives the size of the block that it has made, or zero once {@link #runs} fit the budget. */
  long step() throws IOException {
    if (merge == null) {
      if (leftInPass.isEmpty()) {
        if (runs.size() <= 2 || RunMerge.heapFor(runs) <= budget) {
          return 0;
        }
        leftInPass.addAll(runs);
        runs.clear();
      }
      merge = new RunMerge(nextGroup());
    }
    boolean ended = false;
    while (!ended && !builder.isFull()) {
      RowBlockReader row = merge.next();
      ended = row == null;
      if (row != null) {
        builder.add(row);
      }
    }
    long size = Math.max(1, builder.size());
    if (builder.rows() > 0) {
      merged.add(spill.add(builder.seal()));
    }
    if (ended) {
      runs.add(new SortedRun(List.copyOf(merged)));
      merged.clear();
      merge = null;
    }
    return size;
  }

  List<SortedRun> runs() {
    return runs;
  }

  /** Neighbours, so that rows of equal order keep their places. */
  private List<SortedRun> nextGroup() {
    List<SortedRun> group = new ArrayList<>();
    for (long size = 0; !leftInPass.isEmpty(); group.add(leftInPass.remove())) {
      size += leftInPass.element().size();
      if (group.size() >= 2 && size > budget) {
        break;
      }
    }
    return group;
  }
}
