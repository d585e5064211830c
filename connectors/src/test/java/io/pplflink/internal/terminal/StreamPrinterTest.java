package io.pplflink.internal.terminal;

import static io.pplflink.internal.output.column.TestRows.expansion;
import static io.pplflink.internal.output.column.TestRows.row;
import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.output.text.OutputStyle;
import io.pplflink.internal.output.text.ResultFormat;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.sink.ResultShape;
import io.pplflink.internal.sink.WholeWindows;
import io.pplflink.internal.step.group.GroupProcessor;
import io.pplflink.internal.value.Keys;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StreamPrinterTest {
  private static final ColumnExpansion OPEN = expansion(Schema.OPEN, 100);

  private final StringWriter out = new StringWriter();

  private StreamPrinter printer(ResultFormat format, boolean inTables, List<String> changeKey)
      throws IOException {
    return new StreamPrinter(
        new ResultShape(OPEN, inTables, changeKey), OutputStyle.of(format), out, out);
  }

  private static Row change(String group, long count, boolean retracted) {
    Row row = row(OPEN, "g", group, "n", count);
    row.order = Keys.of(group);
    row.retracted = retracted;
    return row;
  }

  @Test
  void windowIsPrintedWhenItIsCompleteAndNotBefore() throws IOException {
    try (StreamPrinter printer = printer(ResultFormat.TABLE, true, null)) {
      GroupProcessor windows =
          new WholeWindows(true).open(Requirement.ALL, List.of(), OPEN.layout(), printer);
      Row row = row(OPEN, "a", 1L);
      row.windowStart = 0;
      row.windowEnd = 60_000;
      windows.accept(0, row);
      printer.tick();
      assertThat(out).hasToString("");

      windows.finish();
      assertThat(out)
          .hasToString("window 1970-01-01 00:00:00 to 1970-01-01 00:01:00\na\n-\n1\n(1 row)\n");
    }
  }

  @Test
  void rowsWithNoWindowsArePrintedAtEachTick() throws IOException {
    try (StreamPrinter printer = printer(ResultFormat.CSV, false, null)) {
      printer.accept(row(OPEN, "a", 1L));
      printer.tick();
      printer.tick();
      printer.accept(row(OPEN, "b", 2L));
      printer.tick();
    }
    assertThat(out).hasToString("a\n1\n\nb\n2\n");
  }

  @Test
  void liveTableShowsTheLatestRowOfEachGroup() throws IOException {
    try (StreamPrinter printer = printer(ResultFormat.CSV, false, List.of("g"))) {
      Stream.of(change("y", 1, false), change("x", 1, false), change("y", 2, false))
          .forEach(printer::accept);
      printer.tick();
      printer.accept(change("x", 1, true));
      printer.tick();
    }
    assertThat(out).hasToString("g,n\nx,1\ny,2\n\ng,n\ny,2\n");
  }

  @Test
  void jsonLinesShowEveryChange() throws IOException {
    try (StreamPrinter printer = printer(ResultFormat.JSONL, false, List.of("g"))) {
      Stream.of(change("x", 1, false), change("x", 1, true)).forEach(printer::accept);
    }
    assertThat(out).hasToString("{\"g\":\"x\",\"n\":1}\n{\"g\":\"x\",\"n\":1,\"_deleted\":true}\n");
  }
}
