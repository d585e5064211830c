package io.pplflink.internal.runtime.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pplflink.internal.format.binary.RowCodec;
import io.pplflink.internal.runtime.serializer.EncodedBytes;
import io.pplflink.internal.runtime.serializer.FormatSnapshot;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StateVersionTest {
  @Test
  void anEarlierVersionIsReadByItsOwnReaderAndMigrated() throws IOException {
    var saved = new ThirdVersion();
    saved.readSnapshot(2, null, null);

    assertThat(saved.restoreSerializer()).isSameAs(StringSerializer.INSTANCE);
    assertThat(saved.getCurrentVersion()).isEqualTo(2);
    assertThat(new ThirdVersion().resolveSchemaCompatibility(saved).isCompatibleAfterMigration())
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource({"1, cannot read", "4, a newer version"})
  void aVersionWithNoReaderIsRefused(int version, String words) {
    assertThatThrownBy(() -> new ThirdVersion().readSnapshot(version, null, null))
        .hasMessageContaining(words);
  }

  @Test
  void rowBytesRecordTheirVersionAndTakeOverThePlainArraysOfTheRelease() {
    TypeSerializerSnapshot<byte[]> now = new EncodedBytes().snapshotConfiguration();

    assertThat(
            now.resolveSchemaCompatibility(
                    BytePrimitiveArraySerializer.INSTANCE.snapshotConfiguration())
                .isCompatibleAsIs())
        .isTrue();
    assertThatThrownBy(() -> now.readSnapshot(RowCodec.VERSION + 1, null, null))
        .hasMessageContaining("a newer version");
  }

  private static final class ThirdVersion extends FormatSnapshot<String> {
    ThirdVersion() {
      super(3, () -> null);
    }

    @Override
    protected TypeSerializer<String> readerOf(int earlierVersion) {
      return earlierVersion == 2 ? StringSerializer.INSTANCE : null;
    }
  }
}
