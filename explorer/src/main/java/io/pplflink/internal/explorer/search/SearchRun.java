package io.pplflink.internal.explorer.search;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.config.SinkSettings;
import io.pplflink.internal.execution.EmbeddedCluster;
import io.pplflink.internal.execution.Execution;
import io.pplflink.internal.execution.RowQuota;
import io.pplflink.internal.explorer.view.ChangelogView;
import io.pplflink.internal.explorer.view.FirstRowsView;
import io.pplflink.internal.explorer.view.NewestRowsView;
import io.pplflink.internal.explorer.view.OverviewView;
import io.pplflink.internal.explorer.view.PageUpdate;
import io.pplflink.internal.explorer.view.RowView;
import io.pplflink.internal.explorer.view.WindowsView;
import io.pplflink.internal.file.source.BytesRead;
import io.pplflink.internal.file.source.FileSource;
import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.sink.ResultShape;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.translate.SinkPlan;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.jspecify.annotations.Nullable;

/**
 * Runs a search for the page, and keeps it up to date. A query that only gives events is one pass
 * over its sources. Any other has a second for the overview: after the result, or beside a live
 * one.
 */
public final class SearchRun {
  private static final Duration TICK = Duration.ofMillis(250);
  private static final int TICKS_BETWEEN_VIEWS = 4;
  private static final int MOST_WARNINGS = 8;
  private static final String RANGE_CAVEAT =
      "The time range applies to the main search. A subsearch or a joined source is read for all times, unless it has its own earliest= and latest=.";
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("'At' HH:mm:ss 'UTC: '", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** The way to the page. It fails when the page has gone, which ends the search. */
  public interface Channel {
    void send(PageUpdate update) throws IOException;
  }

  private final PreparedSearch search;
  private final QueryPool pool;
  private final QueryPool.Place place;
  private final Channel page;
  private final Map<String, String> warnings = new LinkedHashMap<>();
  private List<SearchProgress.Problem> problems = List.of();

  public SearchRun(PreparedSearch search, QueryPool pool, QueryPool.Place place, Channel page) {
    this.search = search;
    this.pool = pool;
    this.place = place;
    this.page = page;
  }

  /** Tells the page of something that happened. Any thread may call it. */
  public void notice(String text) {
    // Nothing says when a trouble is over, so a page that stays open needs to know when it was.
    warn(text, search.isLive() ? CLOCK.format(Instant.now()) + text : text);
  }

  private synchronized void warn(String cause, String shown) {
    warnings.remove(cause);
    warnings.put(cause, shown);
    if (warnings.size() > MOST_WARNINGS) {
      warnings.remove(warnings.keySet().iterator().next());
    }
  }

  private synchronized SearchProgress progress(String type, @Nullable Double fraction) {
    return new SearchProgress(type, fraction, problems, List.copyOf(warnings.values()));
  }

  public void run(int mostRows, QueryAdvisor advisor) throws IOException, InterruptedException {
    Pass overview = search.events() == null ? null : overview(search.events());
    boolean onlyEvents = overview != null && search.outline().rest().isEmpty();
    Pass result =
        onlyEvents
            ? requireNonNull(overview)
            : search.isLive() ? liveResult(mostRows) : wholeResult(mostRows);
    page.send(
        SearchStart.of(
            search,
            onlyEvents
                ? "events"
                : result.views().get(0) instanceof WindowsView ? "windows" : "table"));
    advisor
        .warnings(search.outline().text(), search.resultPlan(), search.config(), pool.cluster())
        .forEach(advice -> warn(advice, advice));
    if (search.readsOutsideRange()) {
      warn(RANGE_CAVEAT, RANGE_CAVEAT);
    }
    Pass second = onlyEvents ? null : overview;
    watch(result, search.isLive() ? second : null, true);
    if (second != null && !search.isLive()) {
      page.send(progress("result", null));
      watch(second, null, false);
    }
    page.send(progress("done", null));
  }

  private Pass overview(Node events) {
    var unordered = new Plan(events, false, search.config().limits());
    // One file's order costs nothing, and settles which of two events of one moment is the newer.
    boolean oneFile =
        unordered.nodes().stream()
            .allMatch(
                node ->
                    node instanceof Node.Apply
                        || (node instanceof Node.Scan scan
                            && scan.source() instanceof RowSource.Local));
    Plan plan =
        oneFile && events.flow().isBounded()
            ? new Plan(events, true, search.config().limits())
            : unordered;
    ColumnExpansion expansion = SinkPlan.expansion(plan, false);
    Long to = search.request().to();
    var counts =
        new OverviewView(
            expansion,
            Stream.of(search.request().from(), to == null ? null : to - 1)
                .flatMap(Stream::ofNullable)
                .toList());
    return new Pass(
        plan,
        () -> Execution.of(plan, pool.cluster()),
        search.outline().rest().isEmpty()
            ? List.of(counts, new NewestRowsView(expansion))
            : List.of(counts),
        Long.MAX_VALUE);
  }

  private Pass wholeResult(int mostRows) {
    Plan plan = search.resultPlan();
    return new Pass(
        plan,
        () -> Execution.of(plan, pool.cluster()),
        List.of(new FirstRowsView(SinkPlan.expansion(plan, false), mostRows)),
        Long.MAX_VALUE);
  }

  private Pass liveResult(int mostRows) {
    var delivery =
        new SinkPlan(
            search.result(),
            search.config().limits(),
            SinkSettings.named(SinkSettings.TERMINAL, Map.of()));
    ResultShape shape = delivery.result();
    RowView view =
        shape.inTables()
            ? new WindowsView(shape)
            : shape.changeKey() != null
                ? new ChangelogView(shape.expansion(), mostRows)
                : new NewestRowsView(shape.expansion());
    EmbeddedCluster cluster = pool.cluster();
    return new Pass(
        delivery.plan(),
        () ->
            cluster.collect(
                delivery.rows(cluster.environment(RuntimeExecutionMode.STREAMING), "ppl")),
        List.of(view),
        RowQuota.of(search.result()).orElse(Long.MAX_VALUE));
  }

  private void watch(Pass main, @Nullable Pass beside, boolean isResult)
      throws IOException, InterruptedException {
    long bytes = search.isLive() ? 0 : main.fileBytes();
    long readBefore = BytesRead.total();
    try (BackgroundRun run = main.start();
        BackgroundRun other = beside == null ? null : beside.start()) {
      boolean ended = false;
      for (int tick = 0; !ended; tick++) {
        ended = run.await(TICK);
        if (ended || tick % TICKS_BETWEEN_VIEWS == 1) {
          sendNews(main);
          problems = isResult ? SearchProgress.problems(run.errors()) : problems;
          if (beside != null && other != null) {
            other.await(Duration.ZERO);
            sendNews(beside);
          }
        }
        // The count of bytes is the whole process's.
        Double fraction =
            bytes > 0 && place.isAlone()
                ? Math.min(1, (double) (BytesRead.total() - readBefore) / bytes)
                : null;
        page.send(progress("progress", fraction));
      }
    }
  }

  private void sendNews(Pass pass) throws IOException {
    for (RowView view : pass.views()) {
      for (PageUpdate update : view.news()) {
        page.send(update);
      }
    }
  }

  /** One reading of the sources, which ends after {@code quota} rows at the latest. */
  private record Pass(Plan plan, Supplier<Execution> starter, List<RowView> views, long quota) {
    BackgroundRun start() {
      var rows = new AtomicLong();
      RowView first = views.get(0);
      return BackgroundRun.start(
          starter,
          row -> views.forEach(view -> view.accept(row)),
          () -> rows.incrementAndGet() >= quota || first.isFull());
    }

    long fileBytes() {
      return plan.nodes().stream()
          .mapToLong(
              node ->
                  node instanceof Node.Scan scan && scan.source() instanceof FileSource files
                      ? files.size()
                      : 0)
          .sum();
    }
  }
}
