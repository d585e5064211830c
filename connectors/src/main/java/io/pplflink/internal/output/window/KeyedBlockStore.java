package io.pplflink.internal.output.window;

import io.pplflink.internal.output.block.RowBlock;
import io.pplflink.internal.output.block.StoredBlock;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.jspecify.annotations.Nullable;

/** Blocks in Flink's keyed state, so that they are checkpointed and move with their shard. */
final class KeyedBlockStore implements BlockStore {
  private static final String RELEASES = "releases";

  private final AbstractStreamOperator<?> operator;
  private final MapState<Tuple2<Long, Integer>, byte[]> blocks;

  /** The same messages without their bytes. */
  private final MapState<Tuple2<Long, Integer>, WindowMessage> index;

  private final MapState<Long, Tuple2<WindowMessage, Long>> releases;

  KeyedBlockStore(AbstractStreamOperator<?> operator) {
    this.operator = operator;
    RuntimeContext runtime = operator.getRuntimeContext();
    TypeInformation<Tuple2<Long, Integer>> id = Types.TUPLE(Types.LONG, Types.INT);
    blocks =
        runtime.getMapState(
            new MapStateDescriptor<>(
                "blocks", id, PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO));
    index = runtime.getMapState(new MapStateDescriptor<>("index", id, WindowMessage.TYPE));
    releases =
        runtime.getMapState(
            new MapStateDescriptor<>(
                RELEASES, Types.LONG, Types.TUPLE(WindowMessage.TYPE, Types.LONG)));
  }

  @Override
  public void add(WindowMessage.Rows rows) throws Exception {
    operator.setCurrentKey(rows.shard());
    var id = Tuple2.of(rows.batch(), rows.number());
    blocks.put(id, rows.block().bytes());
    var empty = new RowBlock(rows.block().info(), new byte[0]);
    index.put(id, new WindowMessage.Rows(rows.shard(), rows.batch(), rows.number(), empty));
  }

  @Override
  public @Nullable StoredBlock find(WindowMessage.Batch batch, int number) throws Exception {
    operator.setCurrentKey(batch.shard());
    return index.get(Tuple2.of(batch.id(), number)) instanceof WindowMessage.Rows found
        ? new StoredBlock(found.block().info(), () -> load(batch, number))
        : null;
  }

  @Override
  public void remember(WindowMessage.Release release, long rowsOut) throws Exception {
    operator.setCurrentKey(release.shard());
    releases.put(release.id(), Tuple2.of(release, rowsOut));
  }

  @Override
  public List<Unfinished> unfinished() throws Exception {
    List<Object> shards;
    try (Stream<Object> keys =
        operator.getKeyedStateBackend().getKeys(RELEASES, VoidNamespace.INSTANCE)) {
      shards = keys.distinct().toList();
    }
    List<Unfinished> unfinished = new ArrayList<>();
    for (Object shard : shards) {
      operator.setCurrentKey(shard);
      for (Tuple2<WindowMessage, Long> saved : releases.values()) {
        unfinished.add(new Unfinished((WindowMessage.Release) saved.f0, saved.f1));
      }
    }
    return unfinished;
  }

  @Override
  public void remove(WindowMessage.Release release) throws Exception {
    operator.setCurrentKey(release.shard());
    for (WindowMessage.Batch batch : release.batches()) {
      for (int number = 0; number < batch.blocks(); number++) {
        blocks.remove(Tuple2.of(batch.id(), number));
        index.remove(Tuple2.of(batch.id(), number));
      }
    }
    releases.remove(release.id());
  }

  @Override
  public void close() {}

  private byte[] load(WindowMessage.Batch batch, int number) throws IOException {
    operator.setCurrentKey(batch.shard());
    try {
      return blocks.get(Tuple2.of(batch.id(), number));
    } catch (Exception e) {
      throw new IOException("cannot read a window's rows from state", e);
    }
  }
}
