package io.pplflink.internal.runtime.group;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.serializer.ByteKey;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.runtime.shuffle.EncodedRow;
import io.pplflink.internal.runtime.stage.CollectorAdapter;
import io.pplflink.internal.unstable.Exchanges;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;

/** Groups in a streaming job: each group is a key of Flink's state. */
public abstract class KeyedGroupFunction extends KeyedProcessFunction<ByteKey, EncodedRow, Row> {
  private static final long serialVersionUID = 1;

  protected final CollectorAdapter<Row> out = new CollectorAdapter<>();

  public final SingleOutputStreamOperator<Row> process(
      OperatorName name, DataStream<EncodedRow> encodedRows, int parallelism) {
    return name.on(
            Exchanges.aligned(encodedRows.keyBy(new Group(), ByteKey.TYPE))
                .process(this, RowType.INSTANCE))
        .setParallelism(parallelism);
  }

  private static final class Group implements KeySelector<EncodedRow, ByteKey> {
    private static final long serialVersionUID = 1;

    @Override
    public ByteKey getKey(EncodedRow encoded) {
      return encoded.group();
    }
  }
}
