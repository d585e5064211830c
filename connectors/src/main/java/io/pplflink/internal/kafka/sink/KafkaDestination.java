package io.pplflink.internal.kafka.sink;

import io.pplflink.internal.options.Section;
import io.pplflink.internal.output.window.WindowGathering;
import io.pplflink.internal.output.window.WindowLayout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.Chains;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.StreamUnions;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.sink.Destination;
import io.pplflink.internal.sink.ResultShape;
import io.pplflink.internal.sink.SinkMeter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.DataStreamSink;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.jspecify.annotations.Nullable;

/** A Kafka topic: a JSON object for each row, or each window as {@code jdbc} tables. */
public final class KafkaDestination implements Destination.OfRows, Destination.OfWindows {
  private final TopicWriter writer;
  private final boolean tables;
  private final WindowLayout layout;

  private KafkaDestination(TopicWriter writer, boolean tables, WindowLayout layout) {
    this.layout = layout;
    this.writer = writer;
    this.tables = tables;
  }

  static KafkaDestination read(String name, Section sink, WindowLayout layout) {
    String format = sink.text("format").orElse("json").strip().toLowerCase(Locale.ROOT);
    if (!List.of("json", "jsonl", "jdbc").contains(format)) {
      throw sink.error("format", "a Kafka sink writes json (an object a row) or jdbc (tables)");
    }
    return new KafkaDestination(
        new TopicWriter(name, sink.section("kafka")), format.equals("jdbc"), layout);
  }

  @Override
  public String describe() {
    return "the topic '" + writer.topic() + "'";
  }

  @Override
  public boolean needsTables() {
    return tables;
  }

  @Override
  public boolean showsOrder() {
    return tables;
  }

  @Override
  public WindowLayout layout() {
    return layout;
  }

  @Override
  public boolean commits() {
    return writer.commits();
  }

  @Override
  public void verify() {
    writer.verify();
  }

  @Override
  public boolean takesChanges() {
    return !tables;
  }

  @Override
  public void writeDeadLetters(DataStream<Row> letters, OperatorName name) {
    var fit = new FitDeadLetter(writer.messageBytes());
    Destination.OfRows.super.writeDeadLetters(
        name.part("fit").on(Chains.after(letters, letters.map(fit, RowType.INSTANCE))), name);
  }

  @Override
  public DataStreamSink<?> write(
      DataStream<Row> rows,
      ResultShape result,
      OperatorName name,
      Consumer<DataStream<Row>> refused) {
    DataStream<Row> counted = SinkMeter.on(rows, result, name);
    var encoder = new RowMessages(result.expansion(), result.changeKey(), writer.messageBytes());
    DataStream<Message> messages =
        name.part("encode")
            .on(Chains.after(counted, counted.map(encoder, TypeInformation.of(Message.class))));
    return writer.write(messages, name);
  }

  @Override
  public DataStreamSink<?> write(WindowGathering windows, OperatorName name) {
    return writer.write(messages(windows), name);
  }

  /** All go through one producer in each task. */
  @Override
  public void writeShared(
      @Nullable DataStream<Row> rows,
      ResultShape result,
      List<WindowGathering> windows,
      OperatorName name,
      Consumer<DataStream<Row>> refused) {
    List<DataStream<Message>> messages =
        new ArrayList<>(windows.stream().map(this::messages).toList());
    if (rows != null) {
      DataStream<Row> counted = SinkMeter.on(rows, result, name);
      var encoder = new SharedMessages(result, writer.messageBytes(), describe());
      SingleOutputStreamOperator<Message> encoded =
          name.part("encode")
              .on(
                  Chains.after(
                      counted, counted.process(encoder, TypeInformation.of(Message.class))));
      refused.accept(encoded.getSideOutput(DeadLetters.TAG));
      messages.add(encoded);
    }
    writer.write(messages.stream().reduce(StreamUnions::of).orElseThrow(), name);
  }

  private DataStream<Message> messages(WindowGathering windows) {
    return windows.writeTo(new WindowMessages(tables, windows.shape(), writer.messageBytes()));
  }
}
