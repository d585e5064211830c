package io.pplflink.internal.file.source;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.atomic.LongAdder;

/**
 * How much this process has read of sources' files, for a progress bar. An embedded job's own
 * metrics would reach its client only with a heartbeat, every ten seconds.
 */
public final class BytesRead {
  private static final LongAdder TOTAL = new LongAdder();

  private BytesRead() {}

  /** The bytes so far, as they are on disk. */
  public static long total() {
    return TOTAL.sum();
  }

  static void add(long bytes) {
    TOTAL.add(bytes);
  }

  static InputStream counting(InputStream file) {
    return new FilterInputStream(file) {
      @Override
      public int read(byte[] target, int from, int most) throws IOException {
        int count = in.read(target, from, most);
        TOTAL.add(Math.max(count, 0));
        return count;
      }
    };
  }
}
