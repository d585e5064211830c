package io.pplflink.internal.extension;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.output.text.RecordPrinter;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.sink.ChangeKeys;
import io.pplflink.internal.sink.ResultShape;
import io.pplflink.internal.sink.RowIdentity;
import io.pplflink.spi.ResultRow;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichFlatMapFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/** Builds every field of a row, and leaves behind what only the job's own operators understand. */
final class FinishRows extends RichFlatMapFunction<Row, ResultRow> {
  private final ResultShape result;
  private transient RecordPrinter printer;
  private transient long rank;

  FinishRows(ResultShape result) {
    this.result = result;
  }

  @Override
  public void open(OpenContext context) {
    printer = new RecordPrinter(result.expansion());
  }

  @Override
  public void flatMap(Row row, Collector<ResultRow> out) {
    if (result.isEnd(row)) {
      rank = 0;
      return;
    }
    Map<String, @Nullable Object> fields = printer.fields(row);
    List<String> keyNames = result.changeKey();
    String key = keyNames == null ? null : ChangeKeys.json(result.expansion(), row, keyNames);
    RowIdentity identity = result.identity();
    // The rows of a sorted table have given up their order, and come in one go.
    byte[] place =
        key != null
            ? key.getBytes(UTF_8)
            : result.inTables() ? OrderKeys.at(rank++) : OrderKeys.of(row);
    String id = identity == null ? null : identity.idOf(row, place, fields);
    out.collect(new FinishedRow(fields, row.windowStart, row.windowEnd, id, key, row.retracted));
  }
}
