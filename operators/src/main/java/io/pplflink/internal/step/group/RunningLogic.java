package io.pplflink.internal.step.group;

import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Reshape;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.value.ValueCodec;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Group logic that decides on each row as it comes, from what it remembers of the rows before. So
 * it also works on an endless input.
 */
public interface RunningLogic extends GroupLogic {
  /** What it needs of the rows, besides their order, to give what is needed after it. */
  Requirement needsOfRows(Requirement after);

  /** Code for one thread. The context's layout holds all that is needed before and after. */
  Running start(RowContext context);

  /** The memory of one group at a time. */
  interface Running {
    /** Looks at the group's next row, and may change it; false drops it. */
    boolean keep(Row row);

    /** What it remembers, for {@link ValueCodec}. */
    @Nullable Object memory();

    /** Takes up a {@link #memory}; null starts a new group. */
    void recall(@Nullable Object memory);
  }

  @Override
  default List<Requirement> needs(Requirement after) {
    return List.of(needsOfRows(after).withOrder(true));
  }

  @Override
  default GroupProcessor open(
      Requirement after, List<RowContext> inputs, Layout output, RowSink out) {
    Layout frame = inputs.get(0).layout().plus(output);
    Running running = start(inputs.get(0).with(frame));
    running.recall(null);
    RowSink kept = new Reshape(frame, output).into(out);
    RowSink framed =
        new Reshape(inputs.get(0).layout(), frame)
            .into(
                row -> {
                  if (running.keep(row)) {
                    kept.accept(row);
                  }
                });
    return new GroupProcessor.Resumable() {
      @Override
      public void accept(int input, Row row) {
        framed.accept(row);
      }

      @Override
      public void finish() {
        running.recall(null);
      }

      @Override
      public @Nullable Object suspend() {
        Object memory = running.memory();
        finish();
        return memory;
      }

      @Override
      public void resume(@Nullable Object suspended) {
        running.recall(suspended);
      }
    };
  }
}
