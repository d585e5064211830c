package io.pplflink.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.file.sink.FileDestination;
import io.pplflink.internal.kafka.sink.KafkaDestination;
import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.Sinks;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.sink.Destination;
import io.pplflink.internal.sink.ResultShape;
import io.pplflink.internal.value.JsonOutput;
import java.util.function.IntFunction;
import org.apache.flink.api.common.serialization.Encoder;
import org.apache.flink.connector.file.sink.FileSink;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.functions.sink.filesystem.OutputFileConfig;
import org.apache.flink.streaming.api.functions.sink.filesystem.bucketassigners.BasePathBucketAssigner;
import org.apache.flink.streaming.api.functions.sink.filesystem.rollingpolicies.OnCheckpointRollingPolicy;

/**
 * Writes {@link DeadLetters} as they come, since they belong to no window. A folder gets JSON
 * Lines, in files that appear with each checkpoint.
 */
public record DeadLetterSink(SinkSettings sink) {
  private static final ColumnExpansion EXPANSION =
      new ColumnExpansion(DeadLetters.SCHEMA, DeadLetters.LAYOUT, Limits.DEFAULT.columns(), false);

  // Even if every character needs six bytes as JSON, the letter fits a broker's default limit.
  private static final int MOST_CHARACTERS_FOR_KAFKA = 160_000;

  /** Fails if the sink is set to something that only windows can give. */
  public DeadLetterSink {
    Destination destination = sink.destination();
    boolean takesRows =
        destination instanceof FileDestination files
            ? files.isPlainJsonLines()
            : !destination.needsTables();
    if (!takesRows || sink.window() != null) {
      throw PplException.semantic(
              "the sink '" + sink.name() + "' writes tables, and dead letters come one by one")
          .withHint("leave out its format, window, layout and compression");
    }
  }

  public void write(DataStream<Row> letters, String idPrefix) {
    var name =
        new OperatorName(
            idPrefix + "/dead-letters-" + sink.name(), "dead letters to " + sink.name());
    // A letter that the broker refused would stop the job; its origin still leads to the whole.
    int mostBytes = sink.destination() instanceof KafkaDestination kafka ? kafka.messageBytes() : 0;
    sink.destination().verify();
    DataStream<Row> rows =
        name.part("gather")
            .on(
                letters.map(
                    letter -> mostBytes > 0 ? fitted(letter, mostBytes) : letter, RowType.INSTANCE))
            .setParallelism(1);
    if (sink.destination() instanceof FileDestination files) {
      Sinks.beside(rows, jsonLines(files), name);
    } else if (sink.destination() instanceof Destination.OfRows other) {
      other.write(rows, new ResultShape(EXPANSION, false, null), name);
    }
  }

  /** With as much of its record as fits a message; and if none does, with less of its reason. */
  private static Row fitted(Row letter, int mostBytes) {
    Row usual = DeadLetters.shortened(letter, MOST_CHARACTERS_FOR_KAFKA);
    if (bytes(usual) <= mostBytes) {
      return usual;
    }
    Row bare = DeadLetters.shortened(letter, 0);
    if (bytes(bare) <= mostBytes) {
      return longest(length -> DeadLetters.shortened(letter, length), mostBytes);
    }
    String reason = String.valueOf(DeadLetters.LAYOUT.get(bare, "reason"));
    return longest(
        length -> {
          Row cut = bare.copy();
          int end =
              length < reason.length()
                  ? reason.offsetByCodePoints(length + 1, -1)
                  : reason.length();
          DeadLetters.LAYOUT.put(cut, "reason", reason.substring(0, end) + "...");
          return cut;
        },
        mostBytes);
  }

  private static Row longest(IntFunction<Row> cutTo, int mostBytes) {
    int fits = 0;
    int tooLong = Math.min(mostBytes, MOST_CHARACTERS_FOR_KAFKA);
    while (tooLong - fits > 1) {
      int length = (fits + tooLong) / 2;
      if (bytes(cutTo.apply(length)) <= mostBytes) {
        fits = length;
      } else {
        tooLong = length;
      }
    }
    return cutTo.apply(fits);
  }

  private static int bytes(Row letter) {
    return JsonOutput.ISO.text(DeadLetters.LAYOUT.fields(letter)).getBytes(UTF_8).length;
  }

  private static FileSink<Row> jsonLines(FileDestination files) {
    Encoder<Row> encoder =
        (letter, out) ->
            out.write(
                (JsonOutput.PLAIN.text(DeadLetters.LAYOUT.fields(letter)) + "\n").getBytes(UTF_8));
    return FileSink.forRowFormat(files.folder(), encoder)
        .withBucketAssigner(new BasePathBucketAssigner<>())
        .withRollingPolicy(OnCheckpointRollingPolicy.build())
        .withOutputFileConfig(new OutputFileConfig("dead-letters", ".jsonl"))
        .build();
  }
}
