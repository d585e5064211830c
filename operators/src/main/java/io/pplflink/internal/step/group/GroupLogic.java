package io.pplflink.internal.step.group;

import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Requirement;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;

/**
 * What a command does with the rows of each group. Flink brings a group's rows together, and hands
 * over all those of the first input, then all those of the second, each in row order.
 */
public interface GroupLogic extends Serializable {
  /** What it needs of each input, besides the group's key, to give what is needed after it. */
  List<Requirement> needs(Requirement after);

  /**
   * Code for one thread, which is given one group after another.
   *
   * @param inputs the context of each input's rows
   * @param output the layout of the rows to give
   */
  GroupProcessor open(Requirement after, List<RowContext> inputs, Layout output, RowSink out);

  /**
   * How many of a group's first rows are all that it looks at, so that the rest need not travel.
   */
  default OptionalLong rowLimit() {
    return OptionalLong.empty();
  }

  /**
   * The time between two rows of a group that is not idle, which its state outlives besides the
   * TTL.
   */
  default Duration pace() {
    return Duration.ZERO;
  }
}
