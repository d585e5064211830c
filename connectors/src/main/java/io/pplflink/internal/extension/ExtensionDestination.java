package io.pplflink.internal.extension;

import io.pplflink.internal.options.Section;
import io.pplflink.internal.output.window.WindowLayout;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.Chains;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.Sinks;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.sink.Destination;
import io.pplflink.internal.sink.DestinationFactory;
import io.pplflink.internal.sink.ResultShape;
import io.pplflink.internal.sink.SinkMeter;
import io.pplflink.internal.unstable.EmittingWriter;
import io.pplflink.spi.RefusingSink;
import io.pplflink.spi.ResultRow;
import io.pplflink.spi.SinkFactory;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SupportsCommitter;
import org.apache.flink.api.connector.sink2.SupportsWriterState;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.DataStreamSink;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;

/** A sink that a {@link SinkFactory} has made. */
public record ExtensionDestination(
    String describe, Sink<ResultRow> sink, boolean takesChanges, boolean needsIds)
    implements Destination.OfRows {
  /** Leaves the factory the options under its identifier. */
  public record Adapter(SinkFactory factory) implements DestinationFactory {
    @Override
    public String identifier() {
      return factory.identifier();
    }

    @Override
    public boolean needsNoConfiguration() {
      return factory.options().isEmpty();
    }

    @Override
    public Destination create(String name, Section entry) {
      Sink<ResultRow> sink =
          factory.create(entry.section(identifier()).allowOnly(new TreeSet<>(factory.options())));
      if (sink instanceof RefusingSink
          && (sink instanceof SupportsCommitter || sink instanceof SupportsWriterState)) {
        throw entry.error(
            identifier(),
            sink.getClass().getName() + " reports refusals, so it can have no committer or state");
      }
      return new ExtensionDestination(
          "the " + identifier() + " sink '" + name + "'",
          sink,
          factory.takesChanges(),
          factory.needsIds());
    }
  }

  @Override
  public boolean needsTables() {
    return false;
  }

  @Override
  public boolean showsOrder() {
    return false;
  }

  @Override
  public WindowLayout layout() {
    return WindowLayout.PARTS;
  }

  @Override
  public boolean commits() {
    return sink instanceof SupportsCommitter;
  }

  @Override
  public DataStreamSink<?> write(
      DataStream<Row> rows,
      ResultShape result,
      OperatorName name,
      Consumer<DataStream<Row>> refused) {
    DataStream<Row> counted = SinkMeter.on(rows, result, name);
    DataStream<ResultRow> finished =
        name.part("finish")
            .on(Chains.after(counted, counted.flatMap(new FinishRows(result), FinishedRow.TYPE)));
    if (!(sink instanceof RefusingSink refusing)) {
      return Sinks.beside(finished, sink, name);
    }
    String origin = describe;
    DataStream<Row> letters =
        name.on(
            EmittingWriter.after(
                finished,
                sink,
                emit ->
                    context ->
                        refusing.createWriter(
                            context,
                            (row, reason) ->
                                emit.accept(
                                    DeadLetters.of(
                                        ErrorReporter.Kind.REFUSED, reason, origin, row))),
                RowType.INSTANCE));
    var count = new CountRefusals(DeadLetters.areIn(result.expansion().layout()));
    DataStream<Row> refusals =
        name.part("refused").on(Chains.after(letters, letters.map(count, RowType.INSTANCE)));
    refused.accept(refusals);
    return Sinks.beside(refusals, new DiscardingSink<>(), name.part("end"));
  }
}
