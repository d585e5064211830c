package io.pplflink.internal.planner.pipeline;

import io.pplflink.diagnostic.PplException;
import io.pplflink.diagnostic.Span;
import io.pplflink.internal.function.catalog.Functions;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.TypeCatalog;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.syntax.Command;
import io.pplflink.internal.syntax.Pipeline;
import java.nio.CharBuffer;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** What all the pipelines of one query share while it is planned. */
public final class PlanningContext {
  private static final int LONGEST_LABEL = 80;

  private final String query;
  private final Map<String, RowSource> sources;
  private final Functions functions;
  private final Consumer<RowSource> verifier;
  private final TypeCatalog types;
  private final BiFunction<Command, PipelineBuilder, PipelineBuilder> commands;
  private final LocalDateTime start = LocalDateTime.now(ZoneOffset.UTC);
  private boolean allInUtc = true;
  private int hiddenKeys;

  /** {@code commands} plans one command on the rows that it is given. */
  public PlanningContext(
      String query,
      Map<String, RowSource> sources,
      Functions functions,
      TypeCatalog types,
      BiFunction<Command, PipelineBuilder, PipelineBuilder> commands,
      Consumer<RowSource> verifier) {
    this.verifier = verifier;
    this.query = query;
    this.sources = sources;
    this.functions = functions;
    this.types = types;
    this.commands = commands;
  }

  public Map<String, RowSource> sources() {
    return sources;
  }

  public TypeCatalog types() {
    return types;
  }

  /** When the query was started, in UTC. */
  public LocalDateTime start() {
    return start;
  }

  /** A key that no data has and no other part of the query uses. */
  public String hiddenKey() {
    return Names.hidden(Integer.toString(++hiddenKeys));
  }

  /** Plans a pipeline that starts with its own source. */
  public PipelineBuilder plan(Pipeline pipeline) {
    return plan(pipeline, PipelineBuilder.start(this, null, pipeline.span()));
  }

  /** Plans commands on rows that are given. */
  public PipelineBuilder plan(Pipeline pipeline, PipelineBuilder input) {
    PipelineBuilder pipe = input;
    for (Command command : pipeline.commands()) {
      try {
        pipe = commands.apply(command, pipe.at(command.span()));
      } catch (PplException e) {
        throw e.at(command.span());
      }
    }
    return pipe.at(input.span());
  }

  /** Notes a source that a pipeline reads. */
  void reads(RowSource source) {
    verifier.accept(source);
    allInUtc &= source.timeZone().normalized().equals(ZoneOffset.UTC);
  }

  /** Whether every source so far is in UTC, which saves a walk through the plan for each name. */
  boolean allInUtc() {
    return allInUtc;
  }

  public Functions functions() {
    return functions;
  }

  /** A part of the query on one line, cut short if it is long. */
  String label(Span span) {
    return Node.label(text(span));
  }

  /** A view of the query, since a long command can be planned as thousands of nodes. */
  CharSequence text(Span span) {
    return CharBuffer.wrap(query, span.start(), span.end());
  }

  /** The place of a command's first word. */
  Span keyword(Span command) {
    int end = command.start();
    while (end < command.end() && Character.isLetter(query.charAt(end))) {
      end++;
    }
    return new Span(command.start(), end);
  }

  /** The query up to the end of a command, with another command in front of that one. */
  String inserting(String command, Span before) {
    String earlier =
        query
            .substring(Math.max(0, before.start() - LONGEST_LABEL), before.start())
            .replaceAll("\\s+", " ");
    return (before.start() > LONGEST_LABEL ? "..." : "")
        + earlier
        + command
        + " | "
        + label(before);
  }
}
