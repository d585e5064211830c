package io.pplflink.internal.runtime.group;

import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.group.GroupLogic;
import io.pplflink.internal.step.group.GroupProcessor;
import java.util.List;

/**
 * The processors of a {@link GroupLogic}.
 *
 * @param after what is needed of the rows that the logic gives
 */
public record LogicProcessors(
    GroupLogic logic, Requirement after, List<Layout> inputs, Layout output, Limits limits)
    implements ProcessorFactory {
  @Override
  public GroupProcessor open(ErrorReporter errors, RowSink out) {
    return logic.open(
        after,
        inputs.stream().map(layout -> new RowContext(layout, errors, limits)).toList(),
        output,
        out);
  }
}
