package io.pplflink.internal.output.block;

import java.util.List;

/** Blocks whose rows are in order from the first to the last. */
public record SortedRun(List<StoredBlock> blocks) {
  byte[] first() {
    return blocks.get(0).info().first();
  }

  byte[] last() {
    return blocks.get(blocks.size() - 1).info().last();
  }

  /** The heap that it takes while it is read. */
  long size() {
    return blocks.stream().mapToLong(block -> block.info().size()).max().orElse(0);
  }
}
