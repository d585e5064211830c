package io.pplflink.internal.translate.queryset;

import io.pplflink.internal.config.LiveSettings;
import io.pplflink.internal.config.SinkSettings;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.runtime.queryset.Branch;
import io.pplflink.internal.runtime.queryset.Exit;
import io.pplflink.internal.step.index.FilterIndex;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A set of queries for people: what they share, and what each has for itself. */
final class QuerySetExplanation {
  private static final int MOST_NAMES = 8;

  private final StringBuilder text = new StringBuilder();

  private QuerySetExplanation() {}

  static String text(
      Collection<SharedRead> reads,
      SmallTables tables,
      List<OwnOperators> apart,
      Map<String, SinkSettings> sinks,
      List<MemberQuery> members,
      @Nullable LiveSettings live) {
    var all = new QuerySetExplanation();
    reads.forEach(read -> all.describe(read, live));
    tables
        .readers()
        .forEach(
            (source, queries) ->
                all.line(
                    "table %s: is in the memory of each task, for %s"
                        .formatted(source, names(queries.stream()))));
    for (OwnOperators query : apart) {
      all.line(
          "query "
              + query.member().name()
              + ": has operators of its own, because "
              + query.reason());
    }
    sinks.forEach(
        (name, sink) -> {
          Stream<String> planned =
              members.stream()
                  .filter(member -> member.sink().name().equals(name))
                  .map(MemberQuery::name);
          Stream<String> others =
              Stream.ofNullable(live)
                  .filter(each -> each.sink().equals(name))
                  .map(each -> "the live queries");
          all.line(
              "sink %s: %s, for %s"
                  .formatted(
                      name, sink.destination().describe(), names(Stream.concat(others, planned))));
        });
    return all.text.toString();
  }

  private void describe(SharedRead read, @Nullable LiveSettings live) {
    PrefixTree.Root tree = read.tree();
    line("source %s: reads %s once".formatted(read.source().name(), read.source().describe()));
    item("needed", tree.needed().toString());
    if (!read.openings().isEmpty()) {
      item("queries", names(read.openings().stream().map(opening -> opening.exit().query())));
      Opening first = read.openings().get(0);
      if (first.trunk() > 0) {
        item(
            "time",
            first.steps().stream()
                .limit(first.trunk() - 1L)
                .map(Node::label)
                .distinct()
                .collect(Collectors.joining(" | ")));
      }
    }
    if (live != null && read.hasLiveQueries()) {
      item("live", "the queries in " + live.topic().describe());
    }
    for (PrefixTree.SharedSteps prefix : tree.shared()) {
      item(
          "shared",
          String.join(" | ", prefix.commands()) + "  (" + names(prefix.queries().stream()) + ")");
    }
    List<String> indexed = new ArrayList<>();
    List<String> evaluated = new ArrayList<>();
    sortByIndex(tree.fork(), false, indexed, evaluated);
    if (!indexed.isEmpty()) {
      item("indexed", names(indexed.stream()));
    }
    if (!evaluated.isEmpty()) {
      item("see all", names(evaluated.stream()));
    }
    read.lane()
        .shuffles()
        .forEach(
            (target, steps) -> {
              if (!steps.isEmpty()) {
                item(
                    "shuffle",
                    target.id() + "  (" + names(steps.keySet().stream().map(Exit::queryIn)) + ")");
              }
            });
  }

  private static void sortByIndex(
      Branch.Fork fork, boolean behindIndex, List<String> indexed, List<String> evaluated) {
    for (Branch branch : fork.branches()) {
      boolean found = behindIndex || FilterIndex.canRuleOut(fork.testOf(branch));
      if (branch instanceof Branch.Shared shared) {
        sortByIndex(shared.next(), found, indexed, evaluated);
      } else {
        (found ? indexed : evaluated).add(((Branch.Own) branch).exit().query());
      }
    }
  }

  private void item(String label, String value) {
    text.append("    %-9s%s\n".formatted(label + ":", value));
  }

  private void line(String line) {
    text.append(line).append('\n');
  }

  private static String names(Stream<String> queries) {
    List<String> all = queries.distinct().toList();
    String first = all.stream().limit(MOST_NAMES).collect(Collectors.joining(", "));
    return all.size() <= MOST_NAMES ? first : first + " and " + (all.size() - MOST_NAMES) + " more";
  }
}
