package io.pplflink.internal.translate;

import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.sink.RowIdentity;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Chooses what the ids of a plan's rows are made of. */
final class RowIdentities {
  private RowIdentities() {}

  static RowIdentity of(Plan plan, String sink) {
    Node node = plan.last();
    if (node.flow().isChangelog()) {
      return new RowIdentity(sink, true);
    }
    while (node instanceof Node.Apply apply && apply.step().keepsOrder()) {
      node = apply.input();
    }
    if (node instanceof Node.Aggregate aggregate) {
      return new RowIdentity(
          sink + " " + String.join(",", aggregate.aggregation().keyNames()), true);
    }
    return new RowIdentity(
        plan.nodes().stream()
            .flatMap(
                each ->
                    each instanceof Node.Scan scan
                        ? Stream.of(scan.source().describe())
                        : Stream.empty())
            .collect(Collectors.joining(",")),
        false);
  }
}
