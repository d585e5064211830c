package io.pplflink.internal.output.window;

import io.pplflink.internal.output.block.RowBlock;
import io.pplflink.internal.output.column.ColumnCollector;
import io.pplflink.internal.runtime.serializer.OpaqueType;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/**
 * What the operators of a sink send each other. A <em>shard</em> is a key of the writers' state,
 * and so stands for one of their tasks.
 */
@SuppressWarnings("ArrayRecordComponent") // Messages are only passed on, never compared.
sealed interface WindowMessage {
  TypeInformation<WindowMessage> TYPE =
      new OpaqueType<>(WindowMessage.class, new WindowMessageSerializer());

  /** A message for a writer. */
  sealed interface ToShard extends WindowMessage {
    int shard();
  }

  /** Some rows, as block {@code number} of a batch. */
  record Rows(int shard, long batch, int number, RowBlock block) implements ToShard {}

  /**
   * Tells the coordinator of the blocks that one task has sent for a window since it last told.
   *
   * @param columns as {@link ColumnCollector#toBytes} gives them
   */
  record Summary(WindowBounds window, List<Batch> batches, byte[] columns)
      implements WindowMessage {}

  /**
   * Tells a writer what to make of some batches: a part of their window, or dead letters.
   *
   * @param part its number, or {@link #LATE}
   * @param columns those of the whole window
   */
  record Release(WindowBounds window, List<Batch> batches, byte[] columns, int part, int parts)
      implements ToShard {
    static final int LATE = -1;

    @Override
    public int shard() {
      return batches.get(0).shard();
    }

    /** No batch is released twice. */
    long id() {
      return batches.get(0).id();
    }
  }

  /** The blocks that one task has sent to one shard for one summary. */
  record Batch(int shard, long id, int blocks) {}
}
