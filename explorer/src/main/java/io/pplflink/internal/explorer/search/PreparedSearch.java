package io.pplflink.internal.explorer.search;

import io.pplflink.internal.config.Config;
import io.pplflink.internal.kafka.source.TopicTail;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A search that is ready to run.
 *
 * @param outline the query, with its time range in its text
 * @param config its sources, of which topics are cut to their latest messages
 * @param events gives the events with their times; null if the query has none
 * @param canBeLive whether one of its sources goes on growing
 * @param readsOutsideRange whether it has a subsearch or a join, which its time range does not
 *     reach
 */
public record PreparedSearch(
    SearchRequest request,
    QueryOutline outline,
    Config config,
    Node result,
    @Nullable Node events,
    boolean canBeLive,
    boolean readsOutsideRange,
    List<TopicTail> tails) {
  public boolean isLive() {
    return !result.flow().isBounded();
  }

  public Plan resultPlan() {
    return new Plan(result, !isLive() || result.flow().windows() != null, config.limits());
  }

  /** A sentence for each topic that has older messages than those that are read. */
  public List<String> omissions() {
    return tails.stream()
        .filter(tail -> tail.messages() < tail.stored())
        .map(
            tail ->
                String.format(
                    Locale.ROOT,
                    "Only the latest %,d of the %,d messages in %s are read.",
                    tail.messages(),
                    tail.stored(),
                    tail.source().describe()))
        .toList();
  }
}
