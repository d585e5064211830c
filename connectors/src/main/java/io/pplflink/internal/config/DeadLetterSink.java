package io.pplflink.internal.config;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.Chains;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.serializer.RowType;
import org.apache.flink.streaming.api.datastream.DataStream;

/** Writes dead letters as they come, since they belong to no window. */
public record DeadLetterSink(SinkSettings sink) {
  /** Fails if the sink is set to something that only windows can give. */
  public DeadLetterSink {
    if (!sink.destination().takesDeadLetters() || sink.window() != null) {
      throw PplException.semantic(
              "the sink '" + sink.name() + "' writes tables, and dead letters come one by one")
          .withHint("leave out its format, window, layout and compression");
    }
  }

  public void write(DataStream<Row> letters, String idPrefix) {
    var name =
        new OperatorName(
            idPrefix + "/dead-letters-" + sink.name(), "dead letters to " + sink.name());
    sink.destination().verify();
    DataStream<Row> rows =
        name.part("gather")
            .on(Chains.toOneTask(letters).map(letter -> letter, RowType.INSTANCE))
            .setParallelism(1);
    sink.destination().writeDeadLetters(rows, name);
  }
}
