package io.pplflink.internal.step.join;

import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Reshape;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.step.Step;
import io.pplflink.internal.step.group.GroupKey;
import io.pplflink.internal.step.group.GroupProcessor;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A join as a row-wise step: each row meets its key's rows of a table on the heap.
 *
 * @param logic one that gives no right row by itself
 * @param left the schema of the rows that the step gets
 * @param joined that of the rows that it gives
 */
public record HeldTableJoin(
    JoinLogic logic, HeldTable table, GroupKey key, Schema left, Schema joined) implements Step {
  @Override
  public Requirement needs(Requirement after) {
    return logic.needs(after).get(JoinLogic.LEFT).plus(key.needs());
  }

  @Override
  public RowSink compile(Requirement after, RowContext context, RowSink next) {
    RowContext input = context.with(Layout.of(left, needs(after)));
    Layout output = Layout.of(joined, after);
    var fromFrame = new Reshape(context.layout(), input.layout());
    Function<Row, byte[]> keyOf = key.compile(input);
    GroupProcessor join =
        logic.open(
            after,
            List.of(context.with(table.layout()), input),
            output,
            new Reshape(output, context.layout()).into(next));
    Map<ByteBuffer, List<Row>> index =
        table.index(
            // What is wrong in the table must not make a dead letter of the record that is passing.
            (kind, description) -> context.errors().report(ErrorReporter.Kind.MISFIT, description));
    long mostNeeded = logic.residual() == null ? logic.mostMatches() : Long.MAX_VALUE;
    return framed -> {
      Row row = fromFrame.move(framed);
      List<Row> rights = index.getOrDefault(ByteBuffer.wrap(keyOf.apply(row)), List.of());
      for (int i = 0; i < rights.size() && i < mostNeeded; i++) {
        join.accept(JoinLogic.RIGHT, rights.get(i));
      }
      join.accept(JoinLogic.LEFT, row);
      join.finish();
    };
  }
}
