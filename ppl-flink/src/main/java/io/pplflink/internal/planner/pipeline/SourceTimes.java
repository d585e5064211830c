package io.pplflink.internal.planner.pipeline;

import io.pplflink.internal.expression.TextZone;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.step.join.JoinLogic;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What the sources behind some rows say about time. The right side of a join has no say. */
final class SourceTimes {
  private SourceTimes() {}

  static TextZone zone(Node rows) {
    List<ZoneId> zones =
        sources(rows).stream().map(source -> source.timeZone().normalized()).distinct().toList();
    return zones.size() == 1 ? new TextZone(zones.get(0)) : TextZone.MIXED;
  }

  /** The {@code time_field} that all of them name, if the query may have made it. */
  static Optional<String> extractedField(Node rows) {
    List<RowSource> sources = sources(rows);
    List<List<String>> fields = sources.stream().map(RowSource::timeFields).distinct().toList();
    return Optional.of(fields.get(0))
        .filter(names -> fields.size() == 1 && names.size() == 1)
        .map(names -> names.get(0))
        .filter(name -> rows.schema().mayHave(name))
        .filter(name -> sources.stream().noneMatch(source -> source.schema().isStatic(name)));
  }

  private static List<RowSource> sources(Node rows) {
    List<RowSource> sources = new ArrayList<>();
    Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (var waiting = new ArrayDeque<>(List.of(rows)); !waiting.isEmpty(); ) {
      Node next = waiting.pop();
      if (!seen.add(next)) {
        continue;
      }
      if (next instanceof Node.Scan scan) {
        sources.add(scan.source());
      } else if (next instanceof Node.Groups groups && groups.logic() instanceof JoinLogic) {
        waiting.add(groups.inputs().get(JoinLogic.LEFT));
      } else {
        waiting.addAll(next.inputs());
      }
    }
    return sources;
  }
}
