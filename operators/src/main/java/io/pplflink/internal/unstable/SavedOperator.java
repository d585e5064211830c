package io.pplflink.internal.unstable;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.runtime.checkpoint.Checkpoints;
import org.apache.flink.runtime.checkpoint.OperatorState;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.state.CompositeKeySerializationUtils;
import org.apache.flink.runtime.state.KeyGroupsSavepointStateHandle;
import org.apache.flink.runtime.state.KeyedStateHandle;
import org.apache.flink.runtime.state.StateSerializerProvider;
import org.apache.flink.runtime.state.filesystem.AbstractFsCheckpointStorageAccess;
import org.apache.flink.runtime.state.metainfo.StateMetaInfoSnapshot;
import org.apache.flink.runtime.state.restore.FullSnapshotRestoreOperation;
import org.apache.flink.runtime.state.restore.KeyGroupEntry;
import org.apache.flink.runtime.state.restore.SavepointRestoreResult;
import org.apache.flink.util.StateMigrationException;

/**
 * One operator of a savepoint or a checkpoint. Flink's public reader, the State Processor API, runs
 * a job of its own and is in no cluster's {@code lib/}.
 */
public final class SavedOperator {
  private static final int ENTRIES_PER_KEY_GROUP = 256;
  private static final ClassLoader LOADER = SavedOperator.class.getClassLoader();

  private final OperatorState state;

  private SavedOperator(OperatorState state) {
    this.state = state;
  }

  /** The operators that have state there. */
  public static List<SavedOperator> in(String path) throws IOException {
    var location = AbstractFsCheckpointStorageAccess.resolveCheckpointPointer(path);
    try (var in = new DataInputStream(location.getMetadataHandle().openInputStream())) {
      return Checkpoints.loadCheckpointMetadata(in, LOADER, location.getExternalPointer())
          .getOperatorStates()
          .stream()
          .filter(
              state ->
                  state.getCoordinatorState() != null
                      || state.getStates().stream().anyMatch(OperatorSubtaskState::hasState))
          .map(SavedOperator::new)
          .toList();
    }
  }

  public String uid() {
    // Flink 1.20 saves only a hash. It still refuses state that does not fit, but cannot say why.
    return FlinkRelease.IS_2 ? state.getOperatorUid().orElse("") : "";
  }

  public String name() {
    return FlinkRelease.IS_2 ? state.getOperatorName().orElse(uid()) : "";
  }

  /** Whether an unaligned checkpoint has caught records on their way to it or from it. */
  public boolean hasRecordsInFlight() {
    return state.getStates().stream()
        .anyMatch(
            task ->
                task.getInputChannelState().hasState()
                    || task.getResultSubpartitionState().hasState());
  }

  /** Whether it has state of this name that is not keyed. */
  public boolean hasOperatorState(String name) {
    return state.getStates().stream()
        .flatMap(task -> task.getManagedOperatorState().stream())
        .anyMatch(handle -> handle.getStateNameToPartitionOffsets().containsKey(name));
  }

  /** Whether its keys can be read with no state backend, as those of a canonical savepoint can. */
  public boolean showsKeys() {
    return keyedState().stream().allMatch(KeyGroupsSavepointStateHandle.class::isInstance);
  }

  /** The keys of the first entries of each key group, if it {@link #showsKeys}. */
  public <K> List<K> sampleOfKeys(TypeSerializer<K> serializer) throws IOException {
    List<K> keys = new ArrayList<>();
    for (KeyedStateHandle handle : keyedState()) {
      var reading =
          new FullSnapshotRestoreOperation<>(
              handle.getKeyGroupRange(),
              LOADER,
              List.of(handle),
              StateSerializerProvider.fromNewRegisteredSerializer(serializer));
      try (var parts = reading.restore()) {
        while (parts.hasNext()) {
          sample(parts.next(), serializer, keys);
        }
      } catch (StateMigrationException e) {
        throw new IOException(e);
      }
    }
    return keys;
  }

  private <K> void sample(SavepointRestoreResult part, TypeSerializer<K> serializer, List<K> keys)
      throws IOException, StateMigrationException {
    int prefix =
        CompositeKeySerializationUtils.computeRequiredBytesInKeyGroupPrefix(
            state.getMaxParallelism());
    try (var groups = part.getRestoredKeyGroups()) {
      while (groups.hasNext()) {
        try (var entries = groups.next().getKeyGroupEntries()) {
          for (int i = 0; i < ENTRIES_PER_KEY_GROUP && entries.hasNext(); i++) {
            KeyGroupEntry entry = entries.next();
            // The entry of a timer has its time before its key.
            if (part.getStateMetaInfoSnapshots().get(entry.getKvStateId()).getBackendStateType()
                == StateMetaInfoSnapshot.BackendStateType.KEY_VALUE) {
              byte[] bytes = entry.getKey();
              keys.add(
                  serializer.deserialize(
                      new DataInputDeserializer(bytes, prefix, bytes.length - prefix)));
            }
          }
        }
      }
    }
  }

  private List<KeyedStateHandle> keyedState() {
    return state.getStates().stream()
        .flatMap(task -> task.getManagedKeyedState().stream())
        .toList();
  }
}
