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
import java.util.function.Function;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichFlatMapFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/** Builds every field of a row, and leaves behind what only the job's own operators understand. */
final class FinishRows extends RichFlatMapFunction<Row, ResultRow> {
  private final ResultShape shape;
  private transient Function<Row, OfQuery> queries;

  private static final class OfQuery {
    final ResultShape result;
    final RecordPrinter printer;
    long rank;

    OfQuery(ResultShape result) {
      this.result = result;
      printer = new RecordPrinter(result.expansion());
    }
  }

  FinishRows(ResultShape shape) {
    this.shape = shape;
  }

  @Override
  public void open(OpenContext context) {
    queries = shape.perQuery(OfQuery::new);
  }

  @Override
  public void flatMap(Row row, Collector<ResultRow> out) {
    OfQuery query = queries.apply(row);
    ResultShape result = query.result;
    if (result.isEnd(row)) {
      query.rank = 0;
      return;
    }
    Map<String, @Nullable Object> fields = query.printer.fields(row);
    List<String> keyNames = result.changeKey();
    String key = keyNames == null ? null : ChangeKeys.json(result.expansion(), row, keyNames);
    RowIdentity identity = result.identity();
    // The rows of a sorted table have given up their order, and come in one go.
    byte[] place =
        key != null
            ? key.getBytes(UTF_8)
            : result.inTables() ? OrderKeys.at(query.rank++) : OrderKeys.of(row);
    String id = identity == null ? null : identity.idOf(row, place, fields);
    out.collect(new FinishedRow(fields, row.windowStart, row.windowEnd, id, key, row.retracted));
  }
}
