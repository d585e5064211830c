package io.pplflink;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.config.Config;
import io.pplflink.internal.config.NamedQuery;
import io.pplflink.internal.config.SinkSettings;
import io.pplflink.internal.planner.Planner;
import io.pplflink.internal.translate.queryset.QuerySetPlan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.annotation.PublicEvolving;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/**
 * Named queries that run as one job, from {@link Ppl#queries}. Each source is read once, and a
 * record costs about what it matches. Every row has the name of its query in {@code _query}.
 *
 * <pre>{@code
 * ppl.queries()
 *     .sink("alerts", WindowedSink.kafka("localhost:9092", "alerts"))
 *     .query("slow", "source=logs | where duration_ms > 2000", "alerts")
 *     .query("errors", "source=logs | where status >= 500 | window 1m | stats count()", "alerts")
 *     .addTo(env);
 * }</pre>
 *
 * <p>State belongs to a query's name, so others can be added, changed and removed over a savepoint.
 * An instance never changes.
 */
@PublicEvolving
public final class PplQuerySet {
  private final Planner planner;
  private final Config config;
  private final List<NamedQuery> queries;
  private final Map<String, WindowedSink> sinks;
  private final @Nullable String deadLetters;

  PplQuerySet(Planner planner, Config config) {
    this(planner, config, config.queries(), Map.of(), null);
  }

  private PplQuerySet(
      Planner planner,
      Config config,
      List<NamedQuery> queries,
      Map<String, WindowedSink> sinks,
      @Nullable String deadLetters) {
    this.planner = planner;
    this.config = config;
    this.queries = queries;
    this.sinks = sinks;
    this.deadLetters = deadLetters;
  }

  /**
   * Adds a sink, in place of any of the same name.
   *
   * @param name what queries, and savepoints, know it by
   * @param sink where the rows go; a folder gets a subfolder for each query
   * @return a set that has the sink
   */
  public PplQuerySet sink(String name, WindowedSink sink) {
    Map<String, WindowedSink> more = new HashMap<>(sinks);
    more.put(name, sink);
    return new PplQuerySet(planner, config, queries, more, deadLetters);
  }

  /**
   * Adds a query.
   *
   * @param name letters, digits, {@code _}, {@code -} and {@code .}; no other query has it
   * @param query PPL that starts with {@code source=}
   * @param sink the name of a sink of this set or of the configuration file
   * @return a set that has the query
   */
  public PplQuerySet query(String name, String query, String sink) {
    NamedQuery.checkName(name);
    if (queries.stream().anyMatch(other -> other.name().equals(name))) {
      throw PplException.semantic("there is a query '" + name + "' already");
    }
    List<NamedQuery> more = new ArrayList<>(queries);
    more.add(new NamedQuery(name, query, sink));
    return new PplQuerySet(planner, config, more, sinks, deadLetters);
  }

  /**
   * Chooses where the records go that a query cannot use. Without this they are only counted.
   *
   * @param sink the name of a sink with no format or window
   * @return a set that writes its dead letters
   */
  public PplQuerySet deadLetters(String sink) {
    return new PplQuerySet(planner, config, queries, sinks, sink);
  }

  /**
   * Plans the queries, and describes the job.
   *
   * @return what is read, what is shared, and which queries have operators of their own
   */
  public String explain() {
    return plan().explain();
  }

  /**
   * Plans the queries, and adds them and their sinks to a job.
   *
   * @param env a streaming job with no other set, which the caller then executes
   */
  public void addTo(StreamExecutionEnvironment env) {
    QuerySetPlan plan = plan();
    if (deadLetters != null) {
      plan.sendDeadLettersTo(sinkNamed(deadLetters));
    }
    plan.addTo(env, "ppl");
  }

  private QuerySetPlan plan() {
    return new QuerySetPlan(planner, queries, config.liveQueries().orElse(null), this::sinkNamed);
  }

  private SinkSettings sinkNamed(String name) {
    WindowedSink own = sinks.get(name);
    if (own == null) {
      return SinkSettings.named(name, config.sinks());
    }
    SinkSettings given = own.settings(name);
    return new SinkSettings(
        name, given.destination(), given.window(), given.dynamicAsText(), given.fields());
  }
}
