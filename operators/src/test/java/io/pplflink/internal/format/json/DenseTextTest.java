package io.pplflink.internal.format.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.pplflink.internal.value.ByteSearch;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Texts here have one char for each byte. */
class DenseTextTest {
  private static final List<String> USUAL =
      Stream.of("a", " ", "u", "/", "\\\"", "\\\\", "\\n", "\\u00e9", "\\uD83d", "ß", "日", "क", "한")
          .map(DenseTextTest::utf8)
          .toList();
  private static final List<String> FAULTS =
      List.of(
          "\n",
          "\\x",
          "\\u12g4",
          "\\u123 ",
          "\200",
          "\303 ",
          "\346\227 ",
          "\300\200",
          "\340\200\200",
          "\355\240\200",
          "\364\220\200\200",
          "\377");

  private final Random random = new Random(1);

  private static String utf8(String text) {
    return new String(text.getBytes(UTF_8), ISO_8859_1);
  }

  private static byte[] padded(String text) {
    return (text + "\n" + " ".repeat(ByteSearch.PADDING)).getBytes(ISO_8859_1);
  }

  private String any(List<String> pieces) {
    return pieces.get(random.nextInt(pieces.size()));
  }

  @Test
  void stopsAtTheLastPlaceBetweenCharactersBeforeItsLimitOrAQuoteOrAFault() {
    for (int trial = 0; trial < 20_000; trial++) {
      var text = new StringBuilder();
      var between = new TreeSet<>(List.of(0));
      for (int left = random.nextInt(60); left > 0; left--) {
        between.add(text.append(any(USUAL)).length());
      }
      text.append(any(List.of("\"", utf8("😀"), any(FAULTS)))).append("more text after it");
      int most = random.nextInt(200);

      assertThat(DenseText.skip(padded(text.toString()), 0, most))
          .as("%d of %s", most, text)
          .isEqualTo(between.floor(most));
    }
  }

  @Test
  void passesExactlyTheValidCharactersOfTwoAndThreeBytes() {
    byte[] bytes = padded("...");
    for (int code = 0x800000; code <= 0xFFFFFF; code++) {
      bytes[0] = (byte) (code >> 16);
      bytes[1] = (byte) (code >> 8);
      bytes[2] = (byte) code;
      String decoded = new String(bytes, 0, 3, UTF_8);
      boolean valid = decoded.charAt(0) != '\uFFFD' || code == 0xEFBFBD;
      if (valid != (DenseText.skip(bytes, 0, 3) > 0)) {
        fail("%06X is valid: %b", code, valid);
      }
    }
  }
}
