package io.pplflink.internal.parallel;

import java.util.function.Consumer;

/** A thread that fills one lane, task after task. */
public final class LaneWorker {
  private final RowLane lane;
  private Consumer<Runnable> handBack = result -> {};

  public LaneWorker(Lanes lanes) {
    lane = lanes.apart().apply(result -> handBack.accept(result));
  }

  public RowLane lane() {
    return lane;
  }

  /** Does some work that gives rows to the lane. The rows before a failure still count. */
  public void perform(Runnable work, Consumer<Runnable> results) {
    handBack = results;
    try {
      work.run();
    } finally {
      lane.cut().run();
    }
  }
}
