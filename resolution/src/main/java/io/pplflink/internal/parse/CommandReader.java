package io.pplflink.internal.parse;

import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.Span;
import io.pplflink.internal.grammar.PplParser.AggregationContext;
import io.pplflink.internal.grammar.PplParser.AssignmentContext;
import io.pplflink.internal.grammar.PplParser.CallContext;
import io.pplflink.internal.grammar.PplParser.CommandContext;
import io.pplflink.internal.grammar.PplParser.DatasetContext;
import io.pplflink.internal.grammar.PplParser.ExpressionContext;
import io.pplflink.internal.grammar.PplParser.PipelineContext;
import io.pplflink.internal.grammar.PplParser.SearchCommandContext;
import io.pplflink.internal.grammar.PplParser.SubsearchContext;
import io.pplflink.internal.grammar.PplParser.TermContext;
import io.pplflink.internal.syntax.Assignment;
import io.pplflink.internal.syntax.Command;
import io.pplflink.internal.syntax.Dataset;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.Pipeline;
import io.pplflink.internal.syntax.Stats;
import io.pplflink.internal.syntax.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.antlr.v4.runtime.ParserRuleContext;

/**
 * Reads pipelines. Each family of commands registers how its grammar rules become syntax records.
 */
final class CommandReader {
  private final QueryText text;
  private final ExpressionReader expressions;
  private final SearchReader searches;
  private final Map<Class<?>, Function<ParserRuleContext, Command>> readers = new HashMap<>();

  CommandReader(QueryText text) {
    this.text = text;
    expressions = new ExpressionReader(text, this::subsearch);
    searches = new SearchReader(text, this::subsearch, expressions);
    on(SearchCommandContext.class, searches::command);
    new RowCommandReader(this).register();
    new FieldCommandReader(this).register();
    new GroupCommandReader(this).register();
    new PivotCommandReader(this).register();
    new SeriesCommandReader(this).register();
    new InputCommandReader(this).register();
  }

  <C extends ParserRuleContext> void on(Class<C> rule, Function<C, Command> reader) {
    readers.put(rule, context -> reader.apply(rule.cast(context)));
  }

  QueryText text() {
    return text;
  }

  Pipeline pipeline(PipelineContext pipeline) {
    List<Command> commands = new ArrayList<>();
    if (pipeline.sourced() != null) {
      commands.add(searches.sourced(pipeline.sourced(), text.span(pipeline.sourced())));
    }
    for (CommandContext command : pipeline.command()) {
      ParserRuleContext rule = command.getChild(ParserRuleContext.class, 0);
      commands.add(requireNonNull(readers.get(rule.getClass())).apply(rule));
    }
    return new Pipeline(List.copyOf(commands), text.span(pipeline));
  }

  Pipeline subsearch(SubsearchContext subsearch) {
    return pipeline(subsearch.pipeline());
  }

  Dataset dataset(DatasetContext dataset) {
    return searches.dataset(dataset);
  }

  Expression expression(ExpressionContext expression) {
    return expressions.read(expression);
  }

  Expression.Call call(CallContext call) {
    return expressions.call(call);
  }

  Assignment assignment(AssignmentContext assignment) {
    return new Assignment(text.name(assignment.identifier()), expression(assignment.expression()));
  }

  Stats stats(AggregationContext stats, CommandOptions options, Span span) {
    return new Stats(
        stats.aggregates.stream().map(this::term).toList(),
        stats.keys.stream().map(this::term).toList(),
        options.flag("bucket_nullable", true),
        span);
  }

  /** With no alias, a call is named as it was written, and {@code span} without its spaces. */
  Term term(TermContext term) {
    if (term.call() == null) {
      Expression.Name name = text.name(term.name);
      return new Term(name, term.alias == null ? name.text() : text.name(term.alias).text());
    }
    Expression.Call call = expressions.call(term.call());
    String written =
        call.name().equals("span")
            ? term.call().getText().replace("`", "")
            : text.written(call.span());
    return new Term(call, term.alias == null ? written : text.name(term.alias).text());
  }
}
