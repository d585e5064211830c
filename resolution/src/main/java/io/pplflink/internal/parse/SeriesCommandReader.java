package io.pplflink.internal.parse;

import io.pplflink.diagnostic.PplException;
import io.pplflink.diagnostic.Span;
import io.pplflink.internal.grammar.PplParser.AggregationContext;
import io.pplflink.internal.grammar.PplParser.AverageContext;
import io.pplflink.internal.grammar.PplParser.BinCommandContext;
import io.pplflink.internal.grammar.PplParser.ExpressionContext;
import io.pplflink.internal.grammar.PplParser.MvcombineCommandContext;
import io.pplflink.internal.grammar.PplParser.StreamstatsCommandContext;
import io.pplflink.internal.grammar.PplParser.TimewrapCommandContext;
import io.pplflink.internal.grammar.PplParser.TrendlineCommandContext;
import io.pplflink.internal.syntax.Bin;
import io.pplflink.internal.syntax.Command;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.Expression.Name;
import io.pplflink.internal.syntax.MvCombine;
import io.pplflink.internal.syntax.StreamStats;
import io.pplflink.internal.syntax.TimeWrap;
import io.pplflink.internal.syntax.Trendline;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Reads the commands of {@code SeriesCommands.g4}. */
final class SeriesCommandReader {
  private static final int MOST_POINTS = 100_000;

  private final CommandReader reader;
  private final QueryText text;

  SeriesCommandReader(CommandReader reader) {
    this.reader = reader;
    text = reader.text();
  }

  void register() {
    reader.on(StreamstatsCommandContext.class, this::streamStats);
    reader.on(TrendlineCommandContext.class, this::trendline);
    reader.on(TimewrapCommandContext.class, this::timeWrap);
    reader.on(BinCommandContext.class, this::bin);
    reader.on(MvcombineCommandContext.class, this::mvCombine);
  }

  private Command streamStats(StreamstatsCommandContext command) {
    AggregationContext aggregation = command.aggregation();
    var options =
        new CommandOptions(
            text,
            Stream.concat(command.option().stream(), aggregation.option().stream()).toList(),
            "bucket_nullable",
            "current",
            "window",
            "global");
    Map<String, Expression> resets = new HashMap<>();
    command
        .restart()
        .forEach(reset -> resets.put(QueryText.keyword(reset.when), condition(reset.expression())));
    Span span = text.span(command);
    return new StreamStats(
        reader.stats(aggregation, options, span),
        options.flag("current", true),
        options.count("window", 0),
        options.flag("global", true),
        resets.get("reset_before"),
        resets.get("reset_after"),
        span);
  }

  /** A condition, which may stand in quotes. */
  private Expression condition(ExpressionContext written) {
    Expression condition = reader.expression(written);
    if (condition instanceof Expression.Literal literal
        && literal.value() instanceof String quoted) {
      // The spaces keep the places of its mistakes those of the query.
      return QueryParser.parseExpression(" ".repeat(literal.span().start() + 1) + quoted);
    }
    return condition;
  }

  private Command trendline(TrendlineCommandContext trend) {
    return new Trendline(
        trend.sortKey() == null ? null : GroupCommandReader.sortKey(trend.sortKey(), text),
        trend.average().stream().map(this::average).toList(),
        text.span(trend));
  }

  private Trendline.Average average(AverageContext average) {
    long points = text.count(average.INTEGER(), 0);
    if (points < 1 || points > MOST_POINTS) {
      throw PplException.semantic(
          text.span(average), "a moving average is over 1 to " + MOST_POINTS + " rows");
    }
    Name field = text.name(average.field);
    return new Trendline.Average(
        CommandOptions.choice(text.name(average.kind), Trendline.Weights.class, "kind of average"),
        (int) points,
        field,
        average.alias == null ? field.text() + "_trendline" : text.name(average.alias).text());
  }

  private Command timeWrap(TimewrapCommandContext wrap) {
    Name align = new CommandOptions(text, wrap.option(), "align").get("align");
    return new TimeWrap(
        text.name(wrap.word()),
        align != null
            && CommandOptions.choice(align, Alignment.class, "alignment") == Alignment.NOW,
        text.span(wrap));
  }

  private Command bin(BinCommandContext bin) {
    var options =
        new CommandOptions(
            text, bin.option(), "span", "minspan", "bins", "aligntime", "start", "end");
    return new Bin(
        text.name(bin.field),
        text.name(bin.alias == null ? bin.field : bin.alias).text(),
        options.get("span"),
        options.get("minspan"),
        options.get("bins"),
        options.get("aligntime"),
        options.get("start"),
        options.get("end"),
        text.span(bin));
  }

  private Command mvCombine(MvcombineCommandContext combine) {
    // The result is an array, so a delimiter changes nothing.
    CommandOptions.allowOnly(text, combine.option(), "delim");
    return new MvCombine(text.name(combine.identifier()), text.span(combine));
  }

  private enum Alignment {
    END,
    NOW
  }
}
