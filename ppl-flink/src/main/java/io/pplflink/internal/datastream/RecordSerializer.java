package io.pplflink.internal.datastream;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.runtime.serializer.FormatSnapshot;
import io.pplflink.internal.runtime.serializer.ImmutableSerializer;
import io.pplflink.internal.value.JavaValues;
import io.pplflink.internal.value.ValueCodec;
import io.pplflink.internal.value.Values;
import java.io.IOException;
import java.util.Map;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/** Records as {@link ValueCodec} writes them, so that a user's job needs no Kryo for them. */
public final class RecordSerializer extends ImmutableSerializer<Map<String, @Nullable Object>> {
  private static final long serialVersionUID = 1;

  @Override
  public RecordSerializer duplicate() {
    return this;
  }

  @Override
  public Map<String, @Nullable Object> createInstance() {
    return Map.of();
  }

  @Override
  public void serialize(Map<String, @Nullable Object> record, DataOutputView target)
      throws IOException {
    // The user's operators may have made this map, with an Integer or the like in it.
    writeSized(ValueCodec.encode(JavaValues.value(record)), target);
  }

  @Override
  public Map<String, @Nullable Object> deserialize(DataInputView source) throws IOException {
    return JavaValues.objects(requireNonNull(Values.members(ValueCodec.decode(readSized(source)))));
  }

  @Override
  public TypeSerializerSnapshot<Map<String, @Nullable Object>> snapshotConfiguration() {
    return new Snapshot();
  }

  /** Savepoints name this class. */
  public static class Snapshot extends FormatSnapshot<Map<String, @Nullable Object>> {
    public Snapshot() {
      super(1, RecordSerializer::new);
    }
  }
}
