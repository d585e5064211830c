package io.pplflink.internal.runtime.queryset;

import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.group.LogicProcessors;
import io.pplflink.internal.step.group.GroupProcessor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works on the groups of many queries. A group's first row tells whose it is. */
final class SharedGroups implements GroupProcessor.Resumable {
  private final Shuffles.Opened<GroupProcessor> processors;
  private @Nullable GroupProcessor current;
  private @Nullable Object suspended;

  SharedGroups(Shuffles shuffles, ErrorReporter errors, RowSink out) {
    processors = shuffles.open(shuffle -> open((Shuffle.OfGroups) shuffle, errors, out));
  }

  @Override
  public void accept(int input, Row row) {
    if (current == null) {
      current = processors.of(row);
      if (suspended != null && current instanceof GroupProcessor.Resumable resumable) {
        resumable.resume(suspended);
      }
    }
    if (current != null) {
      current.accept(input, row);
    }
  }

  @Override
  public void finish() {
    if (current != null) {
      current.finish();
    }
    current = null;
  }

  @Override
  public @Nullable Object suspend() {
    Object memory = current == null ? suspended : ((GroupProcessor.Resumable) current).suspend();
    current = null;
    suspended = null;
    return memory;
  }

  @Override
  public void resume(@Nullable Object memory) {
    suspended = memory;
  }

  private static GroupProcessor open(Shuffle.OfGroups step, ErrorReporter errors, RowSink out) {
    Leg next = step.next();
    return new LogicProcessors(
            step.logic(), step.after(), List.of(step.input()), next.input(), next.stage().limits())
        .open(
            errors,
            row -> {
              row.query = step.stateId();
              out.accept(row);
            });
  }
}
