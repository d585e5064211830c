package io.pplflink.internal.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ByteWordsTest {
  @Test
  void theLowestByteComesFirst() {
    var bytes = new byte[9];
    ByteWords.put(bytes, 1, 0x0807060504030201L);

    assertThat(bytes).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8);
    assertThat(ByteWords.get(bytes, 0)).isEqualTo(0x0706050403020100L);
  }

  @ParameterizedTest
  @ValueSource(ints = {-8, -1, 2, 9, Integer.MAX_VALUE, Integer.MIN_VALUE})
  void aWordOutsideTheArrayIsRefused(int index) {
    assertThatThrownBy(() -> ByteWords.get(new byte[9], index))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> ByteWords.put(new byte[9], index, 0))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }
}
