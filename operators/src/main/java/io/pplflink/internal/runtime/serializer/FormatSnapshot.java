package io.pplflink.internal.runtime.serializer;

import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.runtime.FinalFailures;
import java.io.IOException;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSchemaCompatibility;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/**
 * Records in a savepoint which version of a format its bytes have. An earlier version is read by
 * {@link #readerOf} and migrated, and a later one is refused.
 */
public abstract class FormatSnapshot<T> implements TypeSerializerSnapshot<T> {
  private final int newest;
  private final Supplier<TypeSerializer<T>> serializer;

  /**
   * That of the bytes which this describes. Flink saves it again with state that it left unread.
   */
  private int version;

  protected FormatSnapshot(int newest, Supplier<TypeSerializer<T>> serializer) {
    this.newest = newest;
    this.serializer = serializer;
    version = newest;
  }

  /** What reads the bytes of an earlier version. A format that has had one overrides this. */
  protected @Nullable TypeSerializer<T> readerOf(int earlierVersion) {
    return null;
  }

  /** The version that another snapshot stands for; empty if it is of another format. */
  protected OptionalInt versionOf(TypeSerializerSnapshot<T> old) {
    return getClass().isInstance(old)
        ? OptionalInt.of(old.getCurrentVersion())
        : OptionalInt.empty();
  }

  @Override
  public final int getCurrentVersion() {
    return version;
  }

  @Override
  public final void writeSnapshot(DataOutputView out) {}

  @Override
  public final void readSnapshot(int written, DataInputView in, ClassLoader loader)
      throws IOException {
    if (written > newest) {
      throw refusal(
          "the state is from a newer version of ppl-flink: its format is %d, and this one reads up to %d"
              .formatted(written, newest));
    } else if (written < newest && readerOf(written) == null) {
      throw refusal(
          "the state has the format %d, which this version cannot read".formatted(written));
    }
    version = written;
  }

  @Override
  public final TypeSerializer<T> restoreSerializer() {
    return version == newest ? serializer.get() : requireNonNull(readerOf(version));
  }

  @Override
  public final TypeSerializerSchemaCompatibility<T> resolveSchemaCompatibility(
      TypeSerializerSnapshot<T> old) {
    OptionalInt saved = versionOf(old);
    if (saved.isEmpty()) {
      return TypeSerializerSchemaCompatibility.incompatible();
    }
    return saved.getAsInt() == version
        ? TypeSerializerSchemaCompatibility.compatibleAsIs()
        : TypeSerializerSchemaCompatibility.compatibleAfterMigration();
  }

  private static IOException refusal(String why) {
    return new IOException(why, FinalFailures.ending(PplException.runtime(why, null)));
  }
}
