package io.pplflink.internal.cli.query;

import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.output.text.OutputStyle;
import io.pplflink.internal.output.text.RecordPrinter;
import io.pplflink.internal.output.text.TerminalText;
import io.pplflink.internal.output.text.TextColor;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Part;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.translate.SinkPlan;
import io.pplflink.internal.value.Times;
import io.pplflink.internal.value.Values;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Draws a result over time, a line of bars for each series. Each numeric field is a series, and the
 * other fields of a row, such as the {@code by} of a {@code timechart}, tell series apart.
 */
final class TimeChart implements RowSink {
  private static final String BARS = "▁▂▃▄▅▆▇█";
  private static final int USUAL_WIDTH = 100;
  private static final int MOST_SERIES = 100;
  private static final int WIDEST_NAME = 30;
  private static final int FEWEST_BARS = 10;

  private final RecordPrinter records;
  private final Schema schema;
  private final Set<String> keys;
  private final String timeField;
  private final Map<String, SortedMap<Long, Double>> series = new TreeMap<>(Names.ORDER);
  private final NavigableSet<Long> times = new TreeSet<>();

  TimeChart(Plan plan) {
    records = new RecordPrinter(SinkPlan.expansion(plan, false));
    schema = plan.last().schema();
    keys =
        plan.nodes().stream()
            .flatMap(
                node ->
                    node instanceof Node.Aggregate step
                        ? step.aggregation().keyNames().stream()
                        : Stream.empty())
            .collect(Collectors.toSet());
    timeField =
        schema.visibleColumns().stream()
            .filter(column -> column.type() == BasicType.TIMESTAMP)
            .map(Part.Column::name)
            .findFirst()
            .orElseThrow(
                () ->
                    PplException.semantic("--chart needs a result with a timestamp column")
                        .withHint(
                            "end the query in timechart, as in: timechart span=1m count() by service"));
  }

  @Override
  public void accept(Row row) {
    Map<String, @Nullable Object> fields = records.of(row);
    if (!(fields.remove(timeField) instanceof LocalDateTime stamp)) {
      return;
    }
    long time = Times.toMillis(stamp);
    times.add(time);
    fields.keySet().removeIf(name -> schema.typeOf(name) == BasicType.TIMESTAMP);
    String group =
        fields.entrySet().stream()
            .filter(field -> tellsApart(field.getKey(), field.getValue()))
            .map(field -> Values.text(Objects.requireNonNullElse(field.getValue(), "null")) + " ")
            .collect(Collectors.joining());
    fields.forEach(
        (name, value) -> {
          if (!tellsApart(name, value)
              && value instanceof Number number
              && Double.isFinite(number.doubleValue())) {
            series
                .computeIfAbsent(TerminalText.escape(group + name), unused -> new TreeMap<>())
                .merge(time, number.doubleValue(), Math::max);
          }
        });
    if (series.size() > MOST_SERIES) {
      throw PplException.semantic(
              "--chart draws up to " + MOST_SERIES + " series, and the result has more")
          .withHint("timechart limit=10 keeps the largest");
    }
  }

  /**
   * All series share one scale. Where times outnumber bars, a bar shows the highest of its values.
   */
  void write(Writer out, int terminalWidth) throws IOException {
    if (series.isEmpty()) {
      out.write("(nothing to draw)\n");
      return;
    }
    DoubleSummaryStatistics range =
        series.values().stream()
            .flatMap(points -> points.values().stream())
            .mapToDouble(value -> value)
            .summaryStatistics();
    double low = Math.min(0, range.getMin());
    int nameWidth =
        Math.min(
            WIDEST_NAME, series.keySet().stream().mapToInt(TerminalText::width).max().orElse(0));
    int room =
        Math.max(
            FEWEST_BARS,
            (terminalWidth == OutputStyle.ANY_WIDTH ? USUAL_WIDTH : terminalWidth) - nameWidth - 1);
    long step = step();
    long steps = (times.last() - times.first() + step / 2) / step + 1;
    int bars = (int) Math.min(room, steps);
    for (Map.Entry<String, SortedMap<Long, Double>> line : series.entrySet()) {
      char[] drawn = " ".repeat(bars).toCharArray();
      line.getValue()
          .forEach(
              (time, value) -> {
                int bar = (int) ((time - times.first() + step / 2) / step * bars / steps);
                double height = range.getMax() == low ? 0 : (value - low) / (range.getMax() - low);
                drawn[bar] =
                    (char)
                        Math.max(
                            drawn[bar],
                            BARS.charAt((int) Math.round(height * (BARS.length() - 1))));
              });
      String name = TerminalText.cut(line.getKey(), nameWidth);
      out.write(name + " ".repeat(nameWidth - TerminalText.width(name) + 1));
      TextColor.CYAN.write(out, new String(drawn).stripTrailing());
      out.write('\n');
    }
    out.write(
        "(%s to %s; ▁ is %s, █ is %s)\n"
            .formatted(
                Times.print(Times.fromMillis(times.first())),
                Times.print(Times.fromMillis(times.last())),
                print(low),
                print(range.getMax())));
  }

  /** A key is never a value to draw, even a number such as a status. */
  private boolean tellsApart(String name, @Nullable Object value) {
    return keys.contains(name) || (value != null && !(value instanceof Number));
  }

  private long step() {
    return times.stream()
        .skip(1)
        .mapToLong(time -> time - requireNonNull(times.lower(time)))
        .min()
        .orElse(1);
  }

  private static String print(double value) {
    return new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
  }
}
