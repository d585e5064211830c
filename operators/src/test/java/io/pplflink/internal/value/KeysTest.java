package io.pplflink.internal.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** State is keyed by these bytes. */
class KeysTest {
  @Test
  void anIntegerHasTheSameBytesHoweverItIsWritten() {
    for (int shift = 0; shift < Long.SIZE; shift++) {
      for (long value :
          new long[] {1L << shift, (1L << shift) - 1, -1L << shift, (-1L << shift) - 1}) {
        var out = new ByteWriter();
        Keys.writeInteger(out, value);

        assertThat(out.toArray()).isEqualTo(Keys.ofIntegers(value));
        assertThat(Keys.readInteger(ByteBuffer.wrap(out.toArray()))).isEqualTo(value);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"'', 5000", "ab, 50626300", "aé, 5062c4aa00", "š, 50c6a200"})
  void textIsItsUtf8WithOneAddedToEachByte(String text, String bytes) {
    assertThat(HexFormat.of().formatHex(Keys.of(text))).isEqualTo(bytes);
  }
}
