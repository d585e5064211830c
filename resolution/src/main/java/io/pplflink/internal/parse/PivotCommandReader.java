package io.pplflink.internal.parse;

import io.pplflink.diagnostic.PplException;
import io.pplflink.diagnostic.Span;
import io.pplflink.internal.grammar.PplParser.ChartCommandContext;
import io.pplflink.internal.grammar.PplParser.SplitContext;
import io.pplflink.internal.grammar.PplParser.TimechartCommandContext;
import io.pplflink.internal.grammar.PplParser.TransposeCommandContext;
import io.pplflink.internal.grammar.PplParser.XyseriesCommandContext;
import io.pplflink.internal.syntax.Chart;
import io.pplflink.internal.syntax.Command;
import io.pplflink.internal.syntax.Expression.Name;
import io.pplflink.internal.syntax.Transpose;
import io.pplflink.internal.syntax.XySeries;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the commands of {@code PivotCommands.g4}. */
final class PivotCommandReader {
  private static final Chart.Split NO_SPLIT = new Chart.Split(null, null);
  private static final int DEFAULT_SERIES = 10;
  private static final int DEFAULT_TRANSPOSED = 5;
  private static final int MOST_TRANSPOSED = 10_000;

  private final CommandReader reader;
  private final QueryText text;

  PivotCommandReader(CommandReader reader) {
    this.reader = reader;
    text = reader.text();
  }

  void register() {
    reader.on(TimechartCommandContext.class, this::timechart);
    reader.on(ChartCommandContext.class, this::chart);
    reader.on(XyseriesCommandContext.class, this::xySeries);
    reader.on(TransposeCommandContext.class, this::transpose);
  }

  private Command timechart(TimechartCommandContext chart) {
    var options =
        new CommandOptions(
            text,
            chart.option(),
            "timefield",
            "span",
            "limit",
            "useother",
            "otherstr",
            "usenull",
            "nullstr",
            "pivot");
    Span span = text.span(chart);
    var rows =
        new Chart.Split(
            options.get("timefield"),
            Objects.requireNonNullElse(options.get("span"), new Name("1m", span)));
    Chart.Split series =
        chart.identifier() == null
            ? NO_SPLIT
            : new Chart.Split(text.name(chart.identifier()), null);
    return new Chart(
        true,
        reader.term(chart.term()),
        rows,
        series,
        ranking(options),
        options.flag("pivot", false),
        span);
  }

  private Command chart(ChartCommandContext chart) {
    var options =
        new CommandOptions(
            text, chart.option(), "limit", "useother", "otherstr", "usenull", "nullstr", "pivot");
    if (chart.split().size() > 2) {
      throw PplException.syntax(text.span(chart.split(2)), "chart splits by at most two fields");
    }
    return new Chart(
        false,
        reader.term(chart.term()),
        split(chart.split(0)),
        split(chart.split(1)),
        ranking(options),
        options.flag("pivot", false),
        text.span(chart));
  }

  private Chart.Split split(@Nullable SplitContext split) {
    return split == null
        ? NO_SPLIT
        : new Chart.Split(
            text.name(split.identifier()), split.text() == null ? null : text.name(split.text()));
  }

  private static Chart.Ranking ranking(CommandOptions options) {
    Name limit = options.get("limit");
    String written = limit == null ? "" : limit.text().toLowerCase(Locale.ROOT);
    return new Chart.Ranking(
        limit == null
            ? DEFAULT_SERIES
            : CommandOptions.count(
                new Name(written.replaceFirst("^(top|bottom)", ""), limit.span())),
        written.startsWith("bottom"),
        options.flag("useother", true) ? options.text("otherstr", "OTHER") : null,
        options.flag("usenull", true) ? options.text("nullstr", "NULL") : null);
  }

  private Command xySeries(XyseriesCommandContext xy) {
    var options = new CommandOptions(text, xy.option(), "sep", "format");
    List<String> series = xy.text().stream().map(value -> text.name(value).text()).toList();
    List<Name> data = text.names(xy.nameList());
    // With one data field and no list, a series is its own column, as in a pivoted chart.
    boolean plain = series.isEmpty() && data.size() == 1 && options.get("sep") == null;
    String format =
        options.text("format", plain ? "$VAL$" : "$AGG$" + options.text("sep", ": ") + "$VAL$");
    return new XySeries(
        text.name(xy.identifier(0)),
        text.name(xy.identifier(1)),
        series,
        data,
        format,
        text.span(xy));
  }

  private Command transpose(TransposeCommandContext transpose) {
    long rows = text.count(transpose.INTEGER(), DEFAULT_TRANSPOSED);
    if (rows < 1 || rows > MOST_TRANSPOSED) {
      throw PplException.semantic(
          text.span(transpose),
          "transpose turns from 1 to " + MOST_TRANSPOSED + " rows into columns");
    }
    return new Transpose(
        (int) rows,
        new CommandOptions(text, transpose.option(), "column_name").text("column_name", "column"),
        text.span(transpose));
  }
}
