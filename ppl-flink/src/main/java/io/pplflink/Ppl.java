package io.pplflink;

import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.config.Config;
import io.pplflink.internal.config.SinkSettings;
import io.pplflink.internal.datastream.Collecting;
import io.pplflink.internal.function.catalog.Functions;
import io.pplflink.internal.planner.Planner;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.table.LinePipeline;
import io.pplflink.internal.table.TableSource;
import io.pplflink.internal.value.JavaValues;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.flink.annotation.PublicEvolving;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.jspecify.annotations.Nullable;

/**
 * The way into ppl-flink: what queries can name, and the means to plan them.
 *
 * <pre>{@code
 * Ppl ppl = Ppl.create().source("logs", PplSource.file("app.jsonl"));
 * try (PplResult result = ppl.query("source=logs | stats count() by level").collect()) {
 *   result.forEach(System.out::println);
 * }
 * }</pre>
 *
 * <p>An instance never changes: each method that adds something returns a new one. Any thread may
 * use it. A mistake in a query or a setting is a {@link PplException}.
 */
@PublicEvolving
public final class Ppl {
  private final Config config;
  private final Functions functions;
  private final Map<String, @Nullable Object> parameters;
  private final Configuration flink;

  private Ppl(
      Config config,
      Functions functions,
      Map<String, @Nullable Object> parameters,
      Configuration flink) {
    this.config = config;
    this.functions = functions;
    this.parameters = parameters;
    this.flink = flink;
  }

  /**
   * Starts with no sources.
   *
   * @return an instance with the built-in functions and the default limits
   */
  public static Ppl create() {
    return new Ppl(Config.EMPTY, Functions.builtIn(), Map.of(), new Configuration());
  }

  /**
   * Starts from a configuration file of the {@code ppl} command.
   *
   * @param file YAML with {@code sources}, {@code sinks} and {@code limits}
   * @return an instance with what the file defines
   */
  public static Ppl fromConfig(Path file) {
    return create().with(Config.load(file));
  }

  /**
   * Adds a source, in place of any of the same name.
   *
   * @param name what {@code source=} calls it
   * @param source where its records come from
   * @return an instance that has the source
   */
  public Ppl source(String name, PplSource source) {
    return with(config.withSource(source.named(name)));
  }

  /**
   * Adds the tables and views that are now in the current database of a table environment, each as
   * a source of its own name. A source that has such a name already stays.
   *
   * @param env the job, to which queries on these tables must be added
   * @param tables a table environment that was created on {@code env}
   * @return an instance that has the sources
   */
  public Ppl catalog(StreamExecutionEnvironment env, StreamTableEnvironment tables) {
    return with(TableSource.addAll(env, tables, config));
  }

  /**
   * Adds a function. It hides a built-in one of the same name, so no upgrade changes what a query
   * means.
   *
   * @param name what queries call it, in upper or lower case
   * @param type the type of its results, such as {@code string}, {@code bigint} or {@code any}
   * @param function its code
   * @return an instance that has the function
   */
  public Ppl function(String name, String type, UserFunction function) {
    requireNonNull(function, "function");
    return new Ppl(
        config,
        functions.with(
            name, Type.named(type), arguments -> function.apply(JavaValues.objects(arguments))),
        parameters,
        flink);
  }

  /**
   * Creates or drops named types, which sources, sinks and casts can then name.
   *
   * @param statements {@code CREATE TYPE} and {@code DROP TYPE}, with {@code ;} between them
   * @return an instance that has the types as they are after the statements
   */
  public Ppl types(String statements) {
    Planner.Planned planned = planner().prepare(statements);
    if (planned.query() != null) {
      throw PplException.semantic("expected only CREATE TYPE and DROP TYPE")
          .withHint("plan a query with query()");
    }
    return with(config.withTypes(planned.types()));
  }

  /**
   * Binds the parameter {@code :name}, as in {@code where user = :name}. The value never becomes
   * query text, so it needs no escaping. A collection gives the items of {@code in (:name)}.
   *
   * @param name without the colon
   * @param value text, a number, a boolean, a {@code java.time} value, a collection, a map or null
   * @return an instance that has the parameter
   */
  public Ppl bind(String name, @Nullable Object value) {
    Map<String, @Nullable Object> more = new HashMap<>(parameters);
    more.put(name, JavaValues.value(value));
    return new Ppl(config, functions, more, flink);
  }

  /**
   * Sets up the cluster that {@link PplQuery#collect} and {@link PplQuery#forEachWindow} start.
   *
   * @param settings any of Flink's, such as its parallelism
   * @return an instance that has these settings in place of any earlier ones
   */
  public Ppl embeddedCluster(Configuration settings) {
    return new Ppl(config, functions, parameters, new Configuration(settings));
  }

  /**
   * Finds a sink of the configuration file.
   *
   * @param name its key under {@code sinks}
   * @return the sink, for {@link PplQuery#sinkTo}
   */
  public WindowedSink sink(String name) {
    return new WindowedSink(SinkSettings.named(name, config.sinks()));
  }

  /**
   * Plans a query, and checks that its sources can be read.
   *
   * @param query PPL that starts with {@code source=}
   * @return the query, ready to be run or added to a job
   */
  public PplQuery query(String query) {
    Planner.Planned planned = planner().prepare(query);
    return new PplQuery(
        planned.last(),
        planned.types(),
        config.limits(),
        new Collecting(flink, functions.hasCustom()),
        null);
  }

  /**
   * Starts a set of queries that run as one job.
   *
   * @return a set with the {@code queries} and {@code live_queries} of the configuration file, if
   *     any
   */
  public PplQuerySet queries() {
    return new PplQuerySet(planner(), config);
  }

  /**
   * Compiles commands that work on one record at a time, to be applied with no cluster.
   *
   * @param commands PPL with no source, as in {@code where status >= 500 | fields service}
   * @return the compiled commands
   */
  public RecordPipeline compile(String commands) {
    return new RecordPipeline(
        new LinePipeline(planner(), commands, config.limits(), "run such commands with Ppl.query"),
        config.limits(),
        config.types());
  }

  private Planner planner() {
    return new Planner(config.sources(), config.types(), functions, config.limits(), parameters);
  }

  private Ppl with(Config other) {
    return new Ppl(other, functions, parameters, flink);
  }
}
