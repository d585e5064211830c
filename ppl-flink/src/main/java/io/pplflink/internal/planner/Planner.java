package io.pplflink.internal.planner;

import io.pplflink.diagnostic.PplException;
import io.pplflink.diagnostic.Span;
import io.pplflink.internal.config.Config;
import io.pplflink.internal.function.catalog.Functions;
import io.pplflink.internal.generated.GeneratedSource;
import io.pplflink.internal.parse.QueryParser;
import io.pplflink.internal.planner.command.Commands;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.planner.pipeline.PlanningContext;
import io.pplflink.internal.planner.plan.Explain;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.schema.TypeCatalog;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.syntax.Pipeline;
import io.pplflink.internal.syntax.Script;
import io.pplflink.internal.syntax.Statement;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns query text into the nodes of a plan, or fails with a {@link PplException}.
 *
 * @param parameters a value for each {@code :name} that queries may use
 */
public record Planner(
    Map<String, RowSource> sources,
    TypeCatalog types,
    Functions functions,
    Limits limits,
    Map<String, @Nullable Object> parameters) {
  public Planner(Map<String, RowSource> sources, Functions functions, Limits limits) {
    this(sources, TypeCatalog.EMPTY, functions, limits, Map.of());
  }

  /** With what a configuration defines, and the built-in functions. */
  public Planner(Config config) {
    this(config.sources(), config.types(), Functions.builtIn(), config.limits(), Map.of());
  }

  /**
   * What a text asks for.
   *
   * @param types the named types after its statements
   * @param query the last node of its query; null if it has only statements
   */
  public record Planned(TypeCatalog types, @Nullable Node query) {
    /** The last node of its query, which it must have. */
    public Node last() {
      if (query == null) {
        throw PplException.semantic("there is no query after the statements")
            .withHint("put a ';' after them, and then the query");
      }
      return query;
    }
  }

  /** Carries out the statements of a text, and plans its query, which names its source. */
  public Planned prepare(String text) {
    return prepare(text, RowSource::verify);
  }

  /** The same, for a caller that checks in its own way that each source can be read. */
  public Planned prepare(String text, Consumer<RowSource> verifier) {
    return prepare(text, null, verifier);
  }

  /** The last node of a query that names its source. */
  public Node plan(String query) {
    return prepare(query).last();
  }

  /** The last node of commands that name no source, and work on the rows of {@code input}. */
  public Node plan(String commands, RowSource input) {
    return prepare(commands, input, RowSource::verify).last();
  }

  private Planned prepare(String text, @Nullable RowSource input, Consumer<RowSource> verifier) {
    Script script = QueryParser.parse(text, limits.query(), parameters, sources.keySet());
    TypeCatalog after = types;
    for (Statement statement : script.statements()) {
      after = after.after(statement);
    }
    for (String name : sources.keySet()) {
      if (after.has(name)) {
        throw PplException.semantic("'" + name + "' is the name of both a source and a type")
            .withHint("they share one namespace: rename one of them");
      }
    }
    Pipeline query = script.query();
    if (query == null) {
      return new Planned(after, null);
    }
    var planning = new PlanningContext(text, sources, functions, after, Commands::plan, verifier);
    PipelineBuilder rows =
        input == null
            ? planning.plan(query)
            : planning.plan(
                query, PipelineBuilder.start(planning, null, new Span(0, 0)).scan(input));
    return new Planned(after, script.explain() ? explained(rows.node()) : rows.node());
  }

  /** The plan, as a row for each of its lines. */
  private Node explained(Node query) {
    List<Map<String, @Nullable Object>> lines =
        Explain.text(new Plan(query, query.flow().isBounded(), limits))
            .lines()
            .map(line -> Collections.<String, @Nullable Object>singletonMap("plan", line))
            .toList();
    return new Node.Scan(
        new GeneratedSource(
            "explain", Schema.EMPTY.assign("plan", BasicType.STRING), lines, lines.size()),
        "explain");
  }
}
