package io.pplflink.internal.kafka.source;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.format.KeyedParsers;
import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.flink.streaming.api.operators.Output;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** Gives each line to the parser of its message's partition and key. */
final class PartitionParsers implements RecordParser {
  private final RecordFormat format;
  private final RecordFormat.Context context;
  private final Supplier<ConsumerRecord<byte[], byte[]>> current;
  private final Map<TopicPartition, KeyedParsers> partitions = new HashMap<>();

  PartitionParsers(
      RecordFormat format,
      RecordFormat.Context context,
      Supplier<ConsumerRecord<byte[], byte[]>> current) {
    this.format = format;
    this.context = context;
    this.current = current;
  }

  void start(PartitionSplit split) {
    partitions.put(split.partition(), new KeyedParsers(format, context, split.remembered()));
  }

  List<KeyedParsers.Remembered> remembered(TopicPartition partition) {
    KeyedParsers parsers = partitions.get(partition);
    return parsers == null ? List.of() : parsers.state();
  }

  @Override
  public void parse(String text, Output out) {
    parsers().call(current.get().key(), text.length(), out, parser -> parser.parse(text, out));
  }

  @Override
  public boolean parseBytes(byte[] bytes, Output out) {
    boolean[] parsed = {false};
    parsers()
        .call(
            current.get().key(),
            bytes.length,
            out,
            parser -> parsed[0] = parser.parseBytes(bytes, out));
    return parsed[0];
  }

  @Override
  public List<String> header() {
    return parsers().header(current.get().key());
  }

  @Override
  public void finish(Output out) {
    parsers().finish(out);
  }

  private KeyedParsers parsers() {
    ConsumerRecord<byte[], byte[]> message = current.get();
    return requireNonNull(partitions.get(new TopicPartition(message.topic(), message.partition())));
  }
}
