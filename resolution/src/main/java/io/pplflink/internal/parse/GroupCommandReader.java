package io.pplflink.internal.parse;

import io.pplflink.diagnostic.PplException;
import io.pplflink.diagnostic.Span;
import io.pplflink.internal.grammar.PplParser.AggregationContext;
import io.pplflink.internal.grammar.PplParser.DedupCommandContext;
import io.pplflink.internal.grammar.PplParser.DriftCommandContext;
import io.pplflink.internal.grammar.PplParser.EventstatsCommandContext;
import io.pplflink.internal.grammar.PplParser.FieldsummaryCommandContext;
import io.pplflink.internal.grammar.PplParser.HeadCommandContext;
import io.pplflink.internal.grammar.PplParser.ReverseCommandContext;
import io.pplflink.internal.grammar.PplParser.SortCommandContext;
import io.pplflink.internal.grammar.PplParser.SortKeyContext;
import io.pplflink.internal.grammar.PplParser.StatsCommandContext;
import io.pplflink.internal.grammar.PplParser.TopCommandContext;
import io.pplflink.internal.grammar.PplParser.WindowCommandContext;
import io.pplflink.internal.syntax.Command;
import io.pplflink.internal.syntax.Dedup;
import io.pplflink.internal.syntax.Drift;
import io.pplflink.internal.syntax.EventStats;
import io.pplflink.internal.syntax.Expression.Name;
import io.pplflink.internal.syntax.FieldSummary;
import io.pplflink.internal.syntax.Head;
import io.pplflink.internal.syntax.Reverse;
import io.pplflink.internal.syntax.Sort;
import io.pplflink.internal.syntax.Stats;
import io.pplflink.internal.syntax.Top;
import io.pplflink.internal.syntax.Window;
import java.util.List;
import java.util.stream.Stream;

/** Reads the commands of {@code GroupCommands.g4}. */
final class GroupCommandReader {
  private static final int DEFAULT_COUNT = 10;
  private static final int DEFAULT_ABSENT_WINDOWS = 3;

  private final CommandReader reader;
  private final QueryText text;

  GroupCommandReader(CommandReader reader) {
    this.reader = reader;
    text = reader.text();
  }

  void register() {
    reader.on(StatsCommandContext.class, stats -> stats(stats.aggregation(), text.span(stats)));
    reader.on(
        EventstatsCommandContext.class,
        stats -> new EventStats(stats(stats.aggregation(), text.span(stats)), text.span(stats)));
    reader.on(SortCommandContext.class, this::sort);
    reader.on(ReverseCommandContext.class, reverse -> new Reverse(text.span(reverse)));
    reader.on(
        HeadCommandContext.class,
        head ->
            new Head(
                text.count(head.count, DEFAULT_COUNT),
                text.count(head.offset, 0),
                text.span(head)));
    reader.on(DedupCommandContext.class, this::dedup);
    reader.on(TopCommandContext.class, this::top);
    reader.on(WindowCommandContext.class, this::window);
    reader.on(FieldsummaryCommandContext.class, this::fieldSummary);
    reader.on(DriftCommandContext.class, this::drift);
  }

  private Command fieldSummary(FieldsummaryCommandContext summary) {
    String included =
        new CommandOptions(text, summary.option(), "includefields").text("includefields", "*");
    return new FieldSummary(
        Stream.of(included.split(",")).map(String::strip).toList(), text.span(summary));
  }

  private Command drift(DriftCommandContext drift) {
    long absent =
        new CommandOptions(text, drift.option(), "absent").count("absent", DEFAULT_ABSENT_WINDOWS);
    if (absent == 0) {
      throw PplException.semantic(
          text.span(drift), "a field is gone after at least 1 window without it");
    }
    return new Drift(text.names(drift.nameList()), absent, text.span(drift));
  }

  private Stats stats(AggregationContext stats, Span span) {
    // The last four tune OpenSearch's own execution, and change no result here.
    var options =
        new CommandOptions(
            text,
            stats.option(),
            "bucket_nullable",
            "partitions",
            "allnum",
            "delim",
            "dedup_splitvalues");
    return reader.stats(stats, options, span);
  }

  private Command sort(SortCommandContext sort) {
    long count = sort.minus == null ? text.count(sort.INTEGER(), 0) : 0;
    return new Sort(
        count, sort.sortKey().stream().map(key -> sortKey(key, text)).toList(), text.span(sort));
  }

  static Sort.Key sortKey(SortKeyContext key, QueryText text) {
    Sort.Reading reading =
        key.reading == null
            ? Sort.Reading.AUTO
            : CommandOptions.choice(text.name(key.reading), Sort.Reading.class, "way to sort");
    if (key.direction == null) {
      return new Sort.Key(
          text.name(key.field), reading, key.sign != null && key.sign.getText().equals("-"));
    }
    String direction = QueryText.keyword(key.direction.getStart());
    if (!List.of("asc", "a", "desc", "d").contains(direction)) {
      throw PplException.syntax(text.span(key.direction), "expected 'asc' or 'desc'")
          .withHint("put a comma between the fields to sort by");
    } else if (key.sign != null) {
      throw PplException.syntax(text.span(key), "give the direction once: as a sign, or as a word");
    }
    return new Sort.Key(text.name(key.field), reading, direction.startsWith("d"));
  }

  private Command dedup(DedupCommandContext dedup) {
    var options = new CommandOptions(text, dedup.option(), "keepempty", "consecutive");
    long count = text.count(dedup.INTEGER(), 1);
    if (count == 0) {
      throw PplException.semantic(
          text.span(dedup.INTEGER().getSymbol()), "dedup keeps at least 1 row of each kind");
    }
    return new Dedup(
        count,
        text.names(dedup.nameList()),
        options.flag("keepempty", false),
        options.flag("consecutive", false),
        text.span(dedup));
  }

  private Command top(TopCommandContext top) {
    var options =
        new CommandOptions(
            text,
            top.option(),
            "showcount",
            "countfield",
            "showperc",
            "percentfield",
            "usenull",
            "limit");
    return new Top(
        QueryText.keyword(top.getStart()).equals("rare"),
        text.count(top.INTEGER(), options.count("limit", DEFAULT_COUNT)),
        text.names(top.nameList(0)),
        text.names(top.nameList(1)),
        options.flag("showcount", true) ? options.text("countfield", "count") : null,
        options.flag("showperc", false) ? options.text("percentfield", "percent") : null,
        options.flag("usenull", true),
        text.span(top));
  }

  private Command window(WindowCommandContext window) {
    var options = new CommandOptions(text, window.option(), "slide", "gap");
    Name size =
        window.AMOUNT() == null
            ? null
            : new Name(window.AMOUNT().getText(), text.span(window.AMOUNT().getSymbol()));
    return new Window(size, options.get("slide"), options.get("gap"), text.span(window));
  }
}
