package io.pplflink.internal.extension;

import io.pplflink.internal.output.text.RecordPrinter;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.sink.ChangeKeys;
import io.pplflink.internal.sink.ResultShape;
import io.pplflink.spi.ResultRow;
import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichFlatMapFunction;
import org.apache.flink.util.Collector;

/** Builds every field of a row, and leaves behind what only the job's own operators understand. */
final class FinishRows extends RichFlatMapFunction<Row, ResultRow> {
  private final ResultShape result;
  private transient RecordPrinter printer;

  FinishRows(ResultShape result) {
    this.result = result;
  }

  @Override
  public void open(OpenContext context) {
    printer = new RecordPrinter(result.expansion());
  }

  @Override
  public void flatMap(Row row, Collector<ResultRow> out) {
    if (!result.isEnd(row)) {
      List<String> key = result.changeKey();
      out.collect(
          new FinishedRow(
              printer.fields(row),
              row.windowStart,
              row.windowEnd,
              key == null ? null : ChangeKeys.json(result.expansion(), row, key),
              row.retracted));
    }
  }
}
