package io.pplflink.internal.explorer.search;

import io.pplflink.internal.explorer.view.PageUpdate;
import io.pplflink.internal.planner.plan.Explain;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Names;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The first update of a search: what kind of result is coming, and how it is made.
 *
 * @param view {@code events}, {@code table} or {@code windows}
 * @param query the text that runs, with its time range
 * @param eventsBefore the command before which the events are counted; null if they are the result
 * @param groupKeys the columns that the result is grouped by; null if it is no aggregate
 */
record SearchStart(
    String view,
    String query,
    boolean live,
    boolean canBeLive,
    boolean readsTopic,
    @Nullable String eventsBefore,
    List<String> timeFields,
    @Nullable List<String> groupKeys,
    List<String> omissions,
    List<PlanStep> plan)
    implements PageUpdate {
  /**
   * A step of the plan, with the fields that its rows have as columns, and the patterns in their
   * map.
   */
  record PlanStep(int number, String command, String how, List<String> columns, List<String> map) {
    static PlanStep of(Explain.Entry entry) {
      return new PlanStep(
          entry.number(),
          entry.command(),
          entry.how(),
          entry.layout().keys().stream().map(Names::display).toList(),
          entry.layout().hasMap()
              ? entry.needed().patterns().stream().map(Glob::toString).toList()
              : List.of());
    }
  }

  static SearchStart of(PreparedSearch search, String view) {
    Node events = search.events();
    return new SearchStart(
        view,
        search.outline().text(),
        search.isLive(),
        search.canBeLive(),
        !search.tails().isEmpty(),
        search.outline().nextCommand(),
        events == null ? List.of() : events.flow().timeFields(),
        search.outline().groupKeys(),
        search.omissions(),
        Explain.entries(search.resultPlan()).stream().map(PlanStep::of).toList());
  }

  @Override
  public String type() {
    return "start";
  }
}
