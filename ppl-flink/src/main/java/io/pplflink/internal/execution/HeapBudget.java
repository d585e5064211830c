package io.pplflink.internal.execution;

import io.pplflink.internal.runtime.shuffle.ShuffleSender;

/** The heap that rows may fill while they wait for their groups, in runs with no cluster. */
public final class HeapBudget {
  /** An array could not index many more rows than this holds. */
  private static final long MOST_BYTES = 16L << 30;

  /** Shared by all the runs of this process. */
  static final HeapBudget OF_PROCESS =
      new HeapBudget(Math.min(Runtime.getRuntime().maxMemory() / 3, MOST_BYTES));

  private final long bytes;
  private long taken;

  public HeapBudget(long bytes) {
    this.bytes = bytes;
  }

  /** False, with nothing taken, if there is not that much left. */
  synchronized boolean take(long wanted) {
    boolean fits = taken + wanted <= bytes;
    taken += fits ? wanted : 0;
    return fits;
  }

  synchronized void giveBack(long returned) {
    taken -= returned;
  }

  /** What each of so many senders may fill besides. */
  long ofSender(int senders) {
    return Math.min(ShuffleSender.BUDGET_BYTES, bytes / 2 / senders);
  }
}
