package io.pplflink.internal.runtime.watermark;

import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.jspecify.annotations.Nullable;

/**
 * The watermark of an operator that turns late records away. Flink forgets watermarks at a restart,
 * and windows had closed up to that of the slowest reader.
 */
public final class SavedWatermark {
  private final @Nullable ListState<Long> saved;
  private long watermark = Long.MIN_VALUE;

  /** It is in checkpoints only if {@code kept}. */
  public SavedWatermark(StateInitializationContext context, boolean kept) throws Exception {
    saved =
        kept
            ? context
                .getOperatorStateStore()
                .getUnionListState(new ListStateDescriptor<>("watermarks", Types.LONG))
            : null;
    if (saved != null) {
      watermark =
          StreamSupport.stream(saved.get().spliterator(), false)
              .min(Long::compare)
              .orElse(Long.MIN_VALUE);
    }
  }

  public long get() {
    return watermark;
  }

  public void advance(long to) {
    watermark = Math.max(watermark, to);
  }

  public void snapshot() throws Exception {
    if (saved != null) {
      saved.update(List.of(watermark));
    }
  }
}
