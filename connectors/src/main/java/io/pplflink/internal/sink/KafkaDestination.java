package io.pplflink.internal.sink;

import io.pplflink.internal.config.Section;
import io.pplflink.internal.flink.Chains;
import io.pplflink.internal.flink.StepName;
import io.pplflink.internal.kafka.Message;
import io.pplflink.internal.kafka.TopicWriter;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.table.ResultFormat;
import org.apache.flink.api.common.functions.FlatMapFunction;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.DataStreamSink;

/** A Kafka topic: a JSON object for each row, or each window as {@code jdbc} tables. */
public final class KafkaDestination implements Destination {
  private final TopicWriter writer;
  private final boolean tables;

  private KafkaDestination(TopicWriter writer, boolean tables) {
    this.writer = writer;
    this.tables = tables;
  }

  static KafkaDestination read(String name, Section sink) {
    ResultFormat format = sink.choice("format", ResultFormat.class).orElse(ResultFormat.JSON);
    if (format == ResultFormat.CSV || format == ResultFormat.TABLE) {
      throw sink.error("format", "a Kafka sink writes json (an object a row) or jdbc (tables)");
    }
    return new KafkaDestination(
        new TopicWriter(name, sink.section("kafka")), format == ResultFormat.JDBC);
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
  public DataStreamSink<?> write(DataStream<Row> rows, Result result, StepName name) {
    DataStream<Row> counted = SinkMeter.on(rows, result, name);
    FlatMapFunction<Row, Message> encoder =
        tables
            ? new TableMessages(result.expansion(), writer.messageBytes())
            : new RowMessages(result, writer.messageBytes());
    var messages =
        Chains.after(counted, counted.flatMap(encoder, TypeInformation.of(Message.class)));
    return writer.write(name.part("encode").on(messages), name);
  }
}
