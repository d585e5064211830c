package io.pplflink.internal.runtime.queryset;

import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.metrics.JobErrorReporter;
import io.pplflink.internal.runtime.metrics.Notices;
import io.pplflink.internal.value.JsonOutput;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.operators.ProcessingTimeService;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.jspecify.annotations.Nullable;

/**
 * Runs the live queries of one task, and follows their feed between records.
 *
 * <p>A broadcast input could not be read to its end before the first record, and would part the
 * operator from its source, so that every record would be serialized with all its fields.
 */
final class LiveRunner implements RowSink, AutoCloseable {
  private static final Duration POLL_INTERVAL = Duration.ofMillis(200);
  private static final Duration LOAD_TIMEOUT = Duration.ofSeconds(60);
  private static final int MOST_MATCHES_GIVEN_UP = 100;

  private final LiveQueries live;
  private final Branch.Fork records;
  private final Limits limits;
  private final Opener opener;
  private final boolean isFirstTask;
  private final ListState<Tuple2<String, String>> saved;
  private final @Nullable Map<String, String> restored;

  private QueryFeed.@Nullable Reader feed;
  private SortedMap<String, Query> queries = new TreeMap<>();
  private RowSink running = row -> {};
  private volatile int runningCount;
  private volatile int brokenCount;

  /** Opens a branch, which tells of each match that it gives up. */
  interface Opener {
    RowSink open(Branch.Own branch, Layout input, Consumer<String> overLimit);
  }

  LiveRunner(
      LiveQueries live,
      Branch.Fork records,
      Limits limits,
      StateInitializationContext state,
      RuntimeContext task,
      Opener opener)
      throws Exception {
    this.live = live;
    this.records = records;
    this.limits = limits;
    this.opener = opener;
    isFirstTask = task.getTaskInfo().getIndexOfThisSubtask() == 0;
    saved =
        state
            .getOperatorStateStore()
            .getUnionListState(
                new ListStateDescriptor<>(
                    "live-queries-1",
                    Types.<Tuple2<String, String>>TUPLE(Types.STRING, Types.STRING)));
    Map<String, String> texts = new HashMap<>();
    saved.get().forEach(query -> texts.put(query.f0, query.f1));
    restored = texts.isEmpty() ? null : texts;
    MetricGroup metrics = task.getMetricGroup().addGroup(JobErrorReporter.METRIC_GROUP);
    metrics.gauge("liveQueries", () -> runningCount);
    metrics.gauge("brokenQueries", () -> brokenCount);
  }

  /** Returns when the queries that exist now are running. */
  void start(ProcessingTimeService clock) {
    QueryFeed.Reader reader = live.feed().open();
    feed = reader;
    Map<String, String> texts = reader.poll(LOAD_TIMEOUT);
    if (texts == null) {
      String problem = "cannot read the live queries from " + live.feed().describe();
      if (restored == null) {
        throw PplException.runtime(problem, null);
      }
      Notices.warn(problem + "; those of the checkpoint run until it answers");
      texts = restored;
    }
    replace(texts);
    follow(reader, clock);
  }

  @Override
  public void accept(Row row) {
    running.accept(row);
  }

  /** All tasks read the same feed, so one of them saves it. */
  void snapshot() throws Exception {
    saved.update(
        isFirstTask
            ? queries.values().stream().map(query -> Tuple2.of(query.name, query.text)).toList()
            : List.of());
  }

  @Override
  public void close() {
    if (feed != null) {
      feed.close();
    }
  }

  private void follow(QueryFeed.Reader reader, ProcessingTimeService clock) {
    var unused =
        clock.registerTimer(
            clock.getCurrentProcessingTime() + POLL_INTERVAL.toMillis(),
            time -> {
              Map<String, String> texts = reader.poll(Duration.ZERO);
              if (texts != null) {
                replace(texts);
              }
              follow(reader, clock);
            });
  }

  private void replace(Map<String, String> texts) {
    SortedMap<String, Query> next = new TreeMap<>();
    List<Query> added = new ArrayList<>();
    new TreeMap<>(texts)
        .forEach(
            (name, text) -> {
              Query known = queries.get(name);
              boolean same = known != null && known.text.equals(text) && !known.waitsForRoom;
              Query query = same ? requireNonNull(known) : new Query(name, text);
              next.put(name, query);
              if (!same) {
                added.add(query);
              }
            });
    long room = LiveQueries.MOST - next.values().stream().filter(Query::runs).count();
    for (Query query : added) {
      query.plan(room > 0);
      room -= query.runs() ? 1 : 0;
    }
    queries = next;
    IdentityHashMap<Branch, Query> owners = new IdentityHashMap<>();
    List<Branch> branches = new ArrayList<>();
    for (Query query : next.values()) {
      if (query.branch != null) {
        owners.put(query.branch, query);
        branches.add(query.branch);
      }
    }
    running =
        new ForkRunner(
            new Branch.Fork(records.schema(), records.layout(), branches),
            limits,
            (branch, input) -> requireNonNull(owners.get(branch)));
    runningCount = branches.size();
    brokenCount = next.size() - branches.size();
  }

  /** One version of one query. */
  private final class Query implements RowSink {
    final String name;
    final String text;
    Branch.@Nullable Own branch;
    boolean waitsForRoom;
    private @Nullable RowSink steps;
    private int matchesGivenUp;

    Query(String name, String text) {
      this.name = name;
      this.text = text;
    }

    boolean runs() {
      return branch != null;
    }

    void plan(boolean hasRoom) {
      waitsForRoom = !hasRoom;
      String problem = "a job runs at most " + LiveQueries.MOST + " of them";
      try {
        branch = hasRoom ? live.compiler().branchOf(name, text) : null;
      } catch (PplException e) {
        problem = e.message() + e.hint().map(hint -> " (" + hint + ")").orElse("");
      } catch (RuntimeException e) {
        problem = e.toString();
      }
      if (branch == null && isFirstTask) {
        Notices.warn("the live query " + quoted() + " does not run: " + problem);
      }
    }

    @Override
    public void accept(Row row) {
      if (branch == null) {
        return;
      }
      try {
        if (steps == null) {
          steps = opener.open(branch, records.layout(), this::overLimit);
        }
        steps.accept(row);
      } catch (PplException e) {
        stop(e.message());
      }
    }

    private void overLimit(String reason) {
      if (++matchesGivenUp == 1) {
        Notices.warn("the live query " + quoted() + " has given up a match: " + reason);
      } else if (matchesGivenUp == MOST_MATCHES_GIVEN_UP) {
        stop("it has given up " + MOST_MATCHES_GIVEN_UP + " matches: " + reason);
      }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Only the task's thread writes.
    private void stop(String reason) {
      branch = null;
      runningCount--;
      brokenCount++;
      Notices.warn(
          "a task has stopped the live query " + quoted() + " until it is changed: " + reason);
    }

    /** Anyone who can write to the feed chooses the name. */
    private String quoted() {
      String json = JsonOutput.PLAIN.text(name.substring(0, Math.min(name.length(), 200)));
      return "'" + json.substring(1, json.length() - 1) + "'";
    }
  }
}
