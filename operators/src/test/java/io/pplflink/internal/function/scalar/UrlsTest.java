package io.pplflink.internal.function.scalar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URLEncoder;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class UrlsTest {
  private final Random random = new Random(16);

  @Test
  void decodingUndoesJavasEncoders() {
    for (int i = 0; i < 3000; i++) {
      String text = text("aZ9 +%&=#?/é日😀\n");
      assertThat(Urls.decode(URLEncoder.encode(text, UTF_8))).isEqualTo(text);
      for (Base64.Encoder encoder :
          List.of(Base64.getMimeEncoder(), Base64.getUrlEncoder().withoutPadding())) {
        assertThat(Urls.fromBase64(encoder.encodeToString(text.getBytes(UTF_8)))).isEqualTo(text);
      }
    }
    assertThat(Urls.decode("100% %4")).isEqualTo("100% %4");
    assertThatThrownBy(() -> Urls.fromBase64("/w==")).hasMessageContaining("UTF-8");
  }

  @Test
  void aUrlIsTakenApartAsItWasPutTogether() {
    for (int i = 0; i < 3000; i++) {
      String path = "/" + text("ab/ .:@%");
      String value = text("a &=#+é");
      long port = random.nextInt(65_536);
      String query = "?q=" + URLEncoder.encode(value, UTF_8) + "&n=1&n";
      Map<String, Object> parameters = Map.of("q", value, "n", List.of("1", ""));
      assertThat(Urls.parse("HTTPS://ann:secret@[::1]:" + port + path + "x" + query + "#top"))
          .isEqualTo(
              Map.of(
                  "scheme",
                  "https",
                  "user",
                  "ann",
                  "host",
                  "::1",
                  "port",
                  port,
                  "path",
                  path + "x",
                  "query",
                  parameters,
                  "fragment",
                  "top"));
      assertThat(Urls.parse("/x" + query)).isEqualTo(Map.of("path", "/x", "query", parameters));
      assertThat(Urls.parse("a.org:" + port)).isEqualTo(Map.of("host", "a.org", "port", port));
    }
  }

  @Test
  void anyTextGivesPartsOrSaysWhatIsWrong() {
    for (int i = 0; i < 20_000; i++) {
      String text = text("a1//::@[]?#&=%");
      try {
        assertThat(Urls.parse(text)).isInstanceOf(Map.class);
      } catch (IllegalArgumentException e) {
        assertThat(e).hasMessageContaining("no host and port");
      }
    }
    assertThatThrownBy(() -> Urls.parse("/".repeat(Urls.LONGEST + 1)))
        .hasMessageContaining("at most");
  }

  private String text(String stock) {
    int[] characters = stock.codePoints().toArray();
    return random
        .ints(random.nextInt(12), 0, characters.length)
        .mapToObj(at -> Character.toString(characters[at]))
        .collect(Collectors.joining());
  }
}
