package io.pplflink.internal.output.window;

import io.pplflink.internal.output.block.SpillFile;
import io.pplflink.internal.output.block.StoredBlock;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Blocks in a temporary file, for a batch job, whose keyed state would have to fit the heap. */
final class SpilledBlockStore implements BlockStore {
  private final SpillFile file = new SpillFile();
  private final Map<Long, Map<Integer, StoredBlock>> batches = new HashMap<>();

  @Override
  public void add(WindowMessage.Rows rows) {
    batches
        .computeIfAbsent(rows.batch(), batch -> new HashMap<>(2))
        .put(rows.number(), file.add(rows.block()));
  }

  @Override
  public @Nullable StoredBlock find(WindowMessage.Batch batch, int number) {
    return batches.getOrDefault(batch.id(), Map.of()).get(number);
  }

  @Override
  public void remember(WindowMessage.Release release, long rowsOut) {}

  @Override
  public List<Unfinished> unfinished() {
    return List.of();
  }

  @Override
  public void remove(WindowMessage.Release release) {
    release.batches().forEach(batch -> batches.remove(batch.id()));
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
