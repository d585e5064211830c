package io.pplflink.internal.output.block;

import java.io.IOException;

/** A block that is not on the heap. */
public record StoredBlock(BlockInfo info, Loader loader) {
  /** Fetches {@link RowBlock#bytes}. */
  public interface Loader {
    byte[] load() throws IOException;
  }
}
