package io.pplflink.internal.execution;

import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateBackendOptions;

/** Where our jobs differ from Flink's defaults. Any setting that is given wins over these. */
public final class JobDefaults {
  private JobDefaults() {}

  public static Configuration under(Configuration given) {
    // A window holds its rows in state, and must not have to fit the heap.
    var settings =
        new Configuration()
            .set(StateBackendOptions.STATE_BACKEND, "rocksdb")
            .set(CheckpointingOptions.INCREMENTAL_CHECKPOINTS, true);
    // An index block of a whole file can be too large to stay cached, and is then read at every
    // seek.
    settings.setString("state.backend.rocksdb.memory.partitioned-index-filters", "true");
    settings.addAll(given);
    return settings;
  }
}
