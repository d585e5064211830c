package io.pplflink.internal.output.window;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.Chains;
import io.pplflink.internal.runtime.JobOptions;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.StreamUnions;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.runtime.metrics.Notices;
import io.pplflink.internal.runtime.serializer.ByteKey;
import io.pplflink.internal.unstable.Exchanges;
import java.util.function.Consumer;
import org.apache.flink.api.common.functions.Partitioner;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.core.execution.CheckpointingMode;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.CheckpointConfig;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * Adds to a job the operators in which a sink's rows wait for their window.
 *
 * <pre>
 * rows -> encode -- blocks of rows ------------------> write -> the sink
 *               \-- their columns --> coordinator --/
 * </pre>
 *
 * @param name names the coordinator; savepoints of 0.1.0 have their waiting rows under its id
 * @param deadLetters is given the rows that come after their window has closed
 */
public record WindowGathering(
    OperatorName name,
    DataStream<Row> rows,
    WindowShape shape,
    Consumer<DataStream<Row>> deadLetters) {

  /** Starts the last part of the writers' id. */
  public static final String WRITERS = "write in ";

  /** What the output makes of each window when it closes, at the job's parallelism. */
  public <T> DataStream<T> writeTo(WindowOutput<T> output) {
    StreamExecutionEnvironment env = rows.getExecutionEnvironment();
    alignCheckpoints(env.getCheckpointConfig());
    boolean batch = JobOptions.isBatch(env);
    Shards shards = Shards.of(env);
    // A window that waits in several shards cannot become one file, so a change is refused.
    String writers = WRITERS + (shape.ordered() ? "order" : "parts");

    SingleOutputStreamOperator<WindowMessage> blocks =
        name.part("encode")
            .on(
                Chains.after(
                    rows,
                    rows.transform(
                        name.label(),
                        WindowMessage.TYPE,
                        new EncodeOperator.ToBlocks(shape, shards, batch))));
    DataStream<WindowMessage> releases =
        name.on(
                Exchanges.aligned(
                        blocks
                            .getSideOutput(EncodeOperator.SUMMARIES)
                            .keyBy(
                                summary -> ((WindowMessage.Summary) summary).window().key(),
                                ByteKey.TYPE))
                    .process(new WindowCoordinator(shape, shards, writers), WindowMessage.TYPE))
            .setParallelism(1);

    DataStream<WindowMessage> both = StreamUnions.of(blocks, releases);
    DataStream<WindowMessage> byShard =
        batch
            ? both.partitionCustom(new ToTask(shards), new ShardOf())
            : Exchanges.aligned(both.keyBy(new ShardOf(), Types.INT));
    SingleOutputStreamOperator<T> written =
        name.part(writers)
            .on(
                byShard.transform(
                    name.label(),
                    output.type(),
                    new WriteOperator<>(shape, output, name.label(), batch)));
    if (batch) {
      written.setParallelism(shards.tasks());
    }
    if (shape.endless()) {
      deadLetters.accept(written.getSideOutput(DeadLetters.TAG));
    }
    return written;
  }

  /** In place of {@link #writeTo}: the rows as JSON Lines, shared among the tasks as they come. */
  public KeyedStream<LineBlock, Integer> lines() {
    StreamExecutionEnvironment env = rows.getExecutionEnvironment();
    alignCheckpoints(env.getCheckpointConfig());
    var encoder = new EncodeOperator.ToLines(shape, Shards.of(env));

    return Exchanges.aligned(
        name.part("encode")
            .on(Chains.after(rows, rows.transform(name.label(), LineBlock.TYPE, encoder)))
            .keyBy(LineBlock::shard, Types.INT));
  }

  /** Otherwise the coordinator and the writers could be restored to different moments. */
  private static void alignCheckpoints(CheckpointConfig checkpoints) {
    if (checkpoints.isCheckpointingEnabled()
        && checkpoints.getCheckpointingConsistencyMode() == CheckpointingMode.AT_LEAST_ONCE) {
      Notices.warn("a windowed sink needs EXACTLY_ONCE checkpoints, so the job takes those");
      checkpoints.setCheckpointingConsistencyMode(CheckpointingMode.EXACTLY_ONCE);
    }
  }

  private static final class ShardOf implements KeySelector<WindowMessage, Integer> {
    private static final long serialVersionUID = 1;

    @Override
    public Integer getKey(WindowMessage message) {
      return ((WindowMessage.ToShard) message).shard();
    }
  }

  private record ToTask(Shards shards) implements Partitioner<Integer> {
    @Override
    public int partition(Integer shard, int tasks) {
      return shards.taskOf(shard) % tasks;
    }
  }
}
