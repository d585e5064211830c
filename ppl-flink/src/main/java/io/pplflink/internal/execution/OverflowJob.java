package io.pplflink.internal.execution;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.output.block.StoredBlock;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.group.BatchGroups;
import io.pplflink.internal.runtime.group.ProcessorFactory;
import io.pplflink.internal.runtime.shuffle.EncodedRow;
import io.pplflink.internal.runtime.shuffle.EncodedRowType;
import io.pplflink.internal.runtime.shuffle.RowPage;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.functions.FlatMapFunction;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;

/** Has Flink sort and process the rows of a step that have outgrown the heap. */
final class OverflowJob implements AutoCloseable {
  private static final OperatorName NAME = new OperatorName("ppl/overflow", "groups");
  private static final Map<UUID, List<StoredBlock.Loader>> OPEN = new ConcurrentHashMap<>();

  private final UUID id = UUID.randomUUID();
  private final List<StoredBlock.Loader> pages;

  OverflowJob(List<StoredBlock.Loader> pages) {
    this.pages = pages;
  }

  /** Unless it is {@code keyed}, one task gets all the groups, in their order. */
  ClusterRun start(EmbeddedCluster cluster, boolean keyed, ProcessorFactory processors) {
    OPEN.put(id, pages);
    StreamExecutionEnvironment env = cluster.environment(RuntimeExecutionMode.BATCH);
    int tasks = keyed ? env.getParallelism() : 1;
    DataStream<EncodedRow> rows =
        env.fromSequence(0, pages.size() - 1L)
            .uid(NAME.part("pages").id())
            .setParallelism(tasks)
            .flatMap(new ReadPage(id), EncodedRowType.INSTANCE)
            .uid(NAME.part("read").id())
            .setParallelism(tasks);
    return cluster.collect(BatchGroups.process(NAME, rows, tasks, processors));
  }

  @Override
  public void close() {
    OPEN.remove(id);
  }

  private record ReadPage(UUID id) implements FlatMapFunction<Long, EncodedRow> {
    @Override
    public void flatMap(Long number, Collector<EncodedRow> out) throws IOException {
      RowPage.forEach(requireNonNull(OPEN.get(id)).get(number.intValue()).load(), out::collect);
    }
  }
}
