package io.pplflink.internal.planner.command;

import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.planner.pipeline.ExpressionBinding;
import io.pplflink.internal.planner.pipeline.JoinBuilder;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.step.join.JoinLogic;
import io.pplflink.internal.step.join.Merge;
import io.pplflink.internal.step.join.Precedence;
import io.pplflink.internal.step.join.Side;
import io.pplflink.internal.syntax.Join;
import io.pplflink.internal.syntax.Lookup;
import io.pplflink.internal.syntax.Mapping;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Plans {@code lookup} as a left join. */
final class LookupPlanner {
  private LookupPlanner() {}

  static PipelineBuilder plan(Lookup lookup, PipelineBuilder rows) {
    ExpressionBinding table = Datasets.plan(lookup.table(), rows.branch()).binding();
    PipelineBuilder original = table.pipe();
    List<FieldRead> tableKeys =
        lookup.keys().stream().map(key -> table.hold(original.field(key.from()))).toList();
    List<FieldRead> outputs =
        lookup.outputs().stream().map(output -> table.hold(original.field(output.from()))).toList();
    PipelineBuilder right = table.pipe();
    if (outputs.isEmpty()) {
      for (Mapping key : lookup.keys()) {
        right = right.remove(Glob.exactly(key.from().text()));
      }
    } else {
      right =
          right.keepNames(
              Stream.concat(tableKeys.stream(), outputs.stream()).map(FieldRead::name).toList());
    }
    List<JoinBuilder.Key> keys =
        IntStream.range(0, tableKeys.size())
            .mapToObj(
                i ->
                    new JoinBuilder.Key(
                        rows.field(lookup.keys().get(i).to()), tableKeys.get(i), false))
            .toList();
    if (rows.flow().isBounded() && !right.flow().isBounded()) {
      throw rows.mistake(
              "the rows would wait for the end of " + right.flow().endless() + ", which has none")
          .withHint("read it up to its current end, with 'end: latest'");
    }
    var merge =
        new Merge(
            Side.of(rows.schema(), null),
            Side.of(right.schema(), null),
            new Precedence.Overwrite(true));
    Schema schema = JoinBuilder.merged(rows.schema(), right.schema());
    PipelineBuilder joined =
        JoinBuilder.joinAnyway(
            rows,
            right,
            keys,
            new JoinLogic(Join.Kind.LEFT, merge, null, 0, null),
            outputs.isEmpty()
                ? schema
                : rows.schema()
                    .withParts(
                        Stream.concat(
                                rows.schema().parts().stream(), right.schema().parts().stream())
                            .toList()));
    for (int i = 0; i < outputs.size(); i++) {
      String name = lookup.outputs().get(i).to().text();
      boolean fills = lookup.onlyGaps() && rows.schema().mayHave(name);
      joined =
          joined.assign(
              name,
              fills
                  ? DerivedExpressions.firstNonNull(joined.read(name), outputs.get(i))
                  : outputs.get(i));
    }
    return joined;
  }
}
