package io.pplflink.internal.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.output.text.EscapingWriter;
import io.pplflink.internal.output.text.OutputStyle;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.sink.Destination;
import io.pplflink.internal.sink.ResultShape;
import io.pplflink.internal.sink.SinkMeter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.flink.api.common.operators.ProcessingTimeService;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.DataStreamSink;

/** The standard output of the process that runs the job's last task. */
public record TerminalDestination(OutputStyle style) implements Destination.OfRows {
  @Override
  public String describe() {
    return "the terminal";
  }

  @Override
  public boolean needsTables() {
    return false;
  }

  @Override
  public boolean commits() {
    return false;
  }

  @Override
  public boolean takesChanges() {
    return true;
  }

  @Override
  public boolean keysChanges() {
    return false;
  }

  @Override
  public boolean wantsCheckpoints() {
    return false;
  }

  @Override
  public boolean printsRows() {
    return true;
  }

  @Override
  public Destination fitting(int width) {
    return new TerminalDestination(new OutputStyle(style.format(), width, style.rawCsv()));
  }

  @Override
  public DataStreamSink<?> write(
      DataStream<Row> rows,
      ResultShape result,
      OperatorName name,
      Consumer<DataStream<Row>> refused) {
    return SinkMeter.on(rows, result, name)
        .sinkTo(new Printing(result, style))
        .setParallelism(1)
        .uid(name.id())
        .name(name.label());
  }

  private record Printing(ResultShape result, OutputStyle style) implements Sink<Row> {
    @Override
    public SinkWriter<Row> createWriter(WriterInitContext context) throws IOException {
      var out = new BufferedWriter(new OutputStreamWriter(System.out, UTF_8));
      // The changelog of one query must not clear the screen of the others.
      Writer rawOut = result.queries().isEmpty() ? out : Writer.nullWriter();
      var escaped = new EscapingWriter(out);
      List<StreamPrinter> printers = new ArrayList<>();
      Function<Row, StreamPrinter> printerOf =
          result.perQuery(
              shape -> {
                try {
                  printers.add(new StreamPrinter(shape, style, escaped, rawOut));
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
                return printers.get(printers.size() - 1);
              });
      var writer = new Printer(printers, printerOf, context.getProcessingTimeService());
      writer.tick();
      return writer;
    }
  }

  private record Printer(
      List<StreamPrinter> printers,
      Function<Row, StreamPrinter> printerOf,
      ProcessingTimeService clock)
      implements SinkWriter<Row> {
    void tick() throws IOException {
      flush(false);
      var unused =
          clock.registerTimer(
              clock.getCurrentProcessingTime() + StreamPrinter.TICK.toMillis(), time -> tick());
    }

    @Override
    public void write(Row row, SinkWriter.Context context) {
      printerOf.apply(row).accept(row);
    }

    @Override
    public void flush(boolean endOfInput) throws IOException {
      for (StreamPrinter printer : printers) {
        printer.tick();
      }
    }

    @Override
    public void close() throws IOException {
      for (StreamPrinter printer : printers) {
        printer.close();
      }
    }
  }
}
