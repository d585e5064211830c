package io.pplflink.internal.runtime.group;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.metrics.JobErrorReporter;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.runtime.shuffle.EncodedRow;
import io.pplflink.internal.runtime.shuffle.EncodedRowType;
import io.pplflink.internal.step.group.GroupProcessor;
import org.apache.flink.api.common.functions.Partitioner;
import org.apache.flink.api.common.operators.Order;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.MathUtils;
import org.jspecify.annotations.Nullable;

/** Groups in a batch job: Flink's sorter, which spills, lines up the rows for a processor. */
public final class BatchGroups extends AbstractStreamOperator<Row>
    implements OneInputStreamOperator<EncodedRow, Row>, BoundedOneInput {
  private static final long serialVersionUID = 1;

  private final ProcessorFactory processors;

  private transient GroupProcessor processor;
  private transient @Nullable EncodedRow previous;

  private BatchGroups(ProcessorFactory processors) {
    this.processors = processors;
  }

  public static SingleOutputStreamOperator<Row> process(
      OperatorName name,
      DataStream<EncodedRow> encodedRows,
      int parallelism,
      ProcessorFactory processors) {
    // One task needs no shuffle, and so the whole of a small job can be one chain.
    boolean inPlace = parallelism == 1 && encodedRows.getParallelism() == 1;
    DataStream<EncodedRow> partitioned =
        inPlace ? encodedRows : encodedRows.partitionCustom(new ByHash(), new GroupHash());
    DataStream<EncodedRow> sorted =
        name.part("sort")
            .on(
                partitioned
                    .fullWindowPartition()
                    .sortPartition(EncodedRowType.ADDRESS, Order.ASCENDING))
            .setParallelism(parallelism);
    return name.on(sorted.transform(name.label(), RowType.INSTANCE, new BatchGroups(processors)))
        .setParallelism(parallelism);
  }

  @Override
  public void open() throws Exception {
    super.open();
    processor =
        processors.open(
            new JobErrorReporter(getRuntimeContext()),
            row -> output.collect(new StreamRecord<>(row)));
  }

  @Override
  public void processElement(StreamRecord<EncodedRow> element) {
    EncodedRow encoded = element.getValue();
    if (previous != null && !encoded.isInGroupOf(previous)) {
      processor.finish();
    }
    previous = encoded;
    processor.accept(encoded.input(), encoded.open());
  }

  @Override
  public void endInput() {
    if (previous != null) {
      processor.finish();
    }
  }

  private static final class GroupHash implements KeySelector<EncodedRow, Integer> {
    private static final long serialVersionUID = 1;

    @Override
    public Integer getKey(EncodedRow encoded) {
      return MathUtils.murmurHash(encoded.groupHash());
    }
  }

  private static final class ByHash implements Partitioner<Integer> {
    private static final long serialVersionUID = 1;

    @Override
    public int partition(Integer hash, int partitions) {
      return Math.floorMod(hash, partitions);
    }
  }
}
