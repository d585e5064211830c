package io.pplflink.internal.output.window;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.output.block.BlockBuilder;
import io.pplflink.internal.output.block.BlockEncoder;
import io.pplflink.internal.output.column.ColumnCollector;
import io.pplflink.internal.row.Row;
import java.security.SecureRandom;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Sends one task's rows as blocks, and sums them up for the coordinator. */
final class BlockBuffers implements Function<WindowBounds, WindowBuffer> {
  private final WindowShape shape;
  private final Consumer<? super WindowMessage.Rows> blocks;
  private final Consumer<? super WindowMessage.Summary> summaries;
  private final IdentityHashMap<WindowShape, BlockEncoder> encoders = new IdentityHashMap<>();

  private final BlockBuilder.Scratch scratch = new BlockBuilder.Scratch();

  // A random start keeps clear of the batches of other tasks, and of earlier runs.
  private long nextBatch = new SecureRandom().nextLong() >>> 2;

  BlockBuffers(
      WindowShape shape,
      Consumer<? super WindowMessage.Rows> blocks,
      Consumer<? super WindowMessage.Summary> summaries) {
    this.shape = shape;
    this.blocks = blocks;
    this.summaries = summaries;
  }

  @Override
  public WindowBuffer apply(WindowBounds window) {
    return new OfWindow(window);
  }

  private final class OfWindow implements WindowBuffer {
    private final WindowBounds window;
    private final BlockEncoder encoder;
    private final BlockBuilder block;
    private final Map<Integer, WindowMessage.Batch> batches = new LinkedHashMap<>();
    private @Nullable ColumnCollector columns;

    OfWindow(WindowBounds window) {
      this.window = window;
      encoder =
          encoders.computeIfAbsent(
              shape.of(window), own -> new BlockEncoder(own.expansion(), own.ordered(), scratch));
      block = encoder.newBuilder();
    }

    @Override
    public void add(Row row) {
      encoder.add(row, block);
    }

    @Override
    public int size() {
      return block.size();
    }

    @Override
    public boolean isFull() {
      return block.isFull();
    }

    @Override
    public void send(int shard) {
      WindowMessage.Batch before = batches.get(shard);
      long batch = before == null ? nextBatch++ : before.id();
      int number = before == null ? 0 : before.blocks();
      batches.put(shard, new WindowMessage.Batch(shard, batch, number + 1));
      columns = columns == null ? shape.collectorOf(window) : columns;
      blocks.accept(new WindowMessage.Rows(shard, batch, number, block.seal(columns)));
    }

    @Override
    public void end() {
      summaries.accept(
          new WindowMessage.Summary(
              window, List.copyOf(batches.values()), requireNonNull(columns).toBytes()));
    }
  }
}
