package io.pplflink.internal.format;

import static io.pplflink.internal.format.Decoded.row;
import static io.pplflink.internal.format.Decoded.rows;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.row.Limits;
import io.pplflink.internal.value.JsonOutput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Base64;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Seeded: what is written as its specification says is read back, and no input takes long. */
class FormatPropertiesTest {
  private static final String STAMP = "2026-03-01T10:00:01Z";
  private static final List<String> PIECES =
      List.of(
          "a", "b c", "=", "\"", "\\", "|", "]", "[", "{", "é", "😀", ",", "x=y", "-", "#", "7");

  private final Random random = new Random(16);

  /** Text with every awkward character, which is neither a number nor padded. */
  private String text() {
    return "v"
        + Stream.generate(() -> PIECES.get(random.nextInt(PIECES.size())))
            .limit(random.nextInt(8))
            .collect(Collectors.joining());
  }

  private static String escaped(String text, String special) {
    return text.replaceAll("[\\\\" + special + "]", "\\\\$0");
  }

  private static String hex(String text) {
    return HexFormat.of().withPrefix("\\x").formatHex(text.getBytes(UTF_8));
  }

  private static String json(Object value) {
    return JsonOutput.PLAIN.text(value);
  }

  @Test
  void anyTextIsReadBackFromEachLineFormat() {
    for (int i = 0; i < 1000; i++) {
      String a = text();
      String b = text();
      for (boolean auto : List.of(false, true)) {
        assertThat(
                row(
                    auto ? "auto" : "syslog",
                    "<13>1 " + STAMP + " h p 1 - [id k=\"" + escaped(a, "\"\\]") + "\"] " + b))
            .containsEntry("id", Map.of("k", a))
            .containsEntry("message", b);
        assertThat(
                row(
                    auto ? "auto" : "cef",
                    "CEF:0|V|P|1|2|" + escaped(a, "|") + "|3|k=" + escaped(b, "=") + " n=1"))
            .containsEntry("name", a)
            .containsEntry("k", b)
            .containsEntry("n", 1L);
        assertThat(
                row(
                    auto ? "auto" : "access",
                    "h - - [01/Mar/2026:10:00:01 +0000] \"GET / HTTP/1.1\" 200 1 \""
                        + hex(a)
                        + "\" \""
                        + escaped(b, "\"")
                        + "\""))
            .containsEntry("referer", a)
            .containsEntry("user_agent", b);
        assertThat(
                row(
                    auto ? "auto" : "klog",
                    "I0301 10:00:01.1 1 a.go:1] " + json(a) + " k=" + json(b)))
            .containsEntry("message", a)
            .containsEntry("k", b);
        assertThat(
                row(auto ? "auto" : "w3c", "#Fields: a n\n\"" + a.replace("\"", "\"\"") + "\" 1"))
            .containsEntry("a", a)
            .containsEntry("n", 1L);
        assertThat(
                row(
                    auto ? "auto" : "zeek",
                    "#fields\ta\tb\n#types\tstring\tset[string]\n" + hex(a) + "\t" + hex(b) + ",z"))
            .containsEntry("a", a)
            .containsEntry("b", List.of(b, "z"));
        assertThat(
                row(
                    auto ? "auto" : "log",
                    STAMP + " INFO it has k=" + json(a) + " and " + json(Map.of("j", b))))
            .containsEntry("k", a)
            .containsEntry("j", b);
      }
    }
  }

  @Test
  void lineIsWholeAgainWhereverItsBytesWereCut() throws IOException {
    for (int i = 0; i < 500; i++) {
      Map<String, String> sent = Map.of("stdout", text(), "stderr", text());
      Map<String, Deque<byte[]>> parts = new TreeMap<>();
      sent.forEach(
          (stream, value) -> parts.put(stream, cut(json(Map.of("k", value)).getBytes(UTF_8))));
      var file = new ByteArrayOutputStream();
      while (parts.values().stream().anyMatch(left -> !left.isEmpty())) {
        String stream = random.nextBoolean() ? "stdout" : "stderr";
        byte[] part = parts.get(stream).poll();
        if (part != null) {
          file.write(
              (STAMP + " " + stream + (parts.get(stream).isEmpty() ? " F " : " P "))
                  .getBytes(UTF_8));
          file.write(part);
          file.write('\n');
        }
      }

      assertThat(rows(i % 2 == 0 ? "cri" : "auto", file.toByteArray(), Limits.DEFAULT))
          .hasSize(2)
          .allSatisfy(
              row ->
                  assertThat(row)
                      .containsEntry("k", sent.get(row.get("stream")))
                      .doesNotContainKey("_error"));
    }
  }

  private Deque<byte[]> cut(byte[] line) {
    Deque<byte[]> parts = new ArrayDeque<>();
    for (int at = 0; at < line.length; at += parts.getLast().length) {
      parts.add(Arrays.copyOfRange(line, at, Math.min(line.length, at + 1 + random.nextInt(6))));
    }
    return parts;
  }

  @Test
  void envelopeGivesEachOfItsRecordsPlainOrGzipped() throws IOException {
    for (int i = 0; i < 200; i++) {
      List<String> values = Stream.generate(this::text).limit(1 + random.nextInt(4)).toList();
      Map<String, String> envelopes =
          Map.of(
              "cloudtrail",
                  json(
                      Map.of("Records", values.stream().map(value -> Map.of("k", value)).toList())),
              "cloudwatch",
                  values.stream()
                      .map(
                          value ->
                              json(
                                  Map.of(
                                      "logEvents",
                                      List.of(Map.of("message", json(Map.of("k", value)))))))
                      .collect(Collectors.joining()),
              "docker",
                  values.stream()
                      .map(
                          value ->
                              json(Map.of("log", "{\"k\":"))
                                  + "\n"
                                  + json(Map.of("log", json(value) + "}\n"))
                                  + "\n")
                      .collect(Collectors.joining()),
              "otlp",
                  json(
                      Map.of(
                          "resource_logs",
                          List.of(
                              Map.of(
                                  "scope_logs",
                                  List.of(
                                      Map.of(
                                          "log_records",
                                          values.stream()
                                              .map(value -> Map.of("k", value))
                                              .toList())))))));
      for (String format : envelopes.keySet()) {
        byte[] plain = envelopes.get(format).getBytes(UTF_8);
        assertThat(rows(format, i % 2 == 0 ? plain : gzip(plain), Limits.DEFAULT))
            .as(format)
            .extracting(row -> row.get("k"))
            .isEqualTo(values);
      }
    }
  }

  @Test
  void whatIsPastTheLimitOnceJoinedOrUnpackedIsOneMalformedRecord() throws IOException {
    Limits limits = Limits.DEFAULT.withRecordBytes(2000);
    byte[] bomb = gzip(new byte[1 << 20]);
    String parts =
        (STAMP + " stdout P a\n").repeat(10_000)
            + STAMP
            + " stdout F b\n"
            + STAMP
            + " stdout F next\n";

    assertThat(rows("cri", parts.getBytes(UTF_8), limits))
        .extracting(row -> row.getOrDefault("_error", row.get("message")))
        .containsExactly("record_bytes: its parts are longer than 2000 bytes", "next");
    for (byte[] message : List.of(bomb, Base64.getEncoder().encode(bomb))) {
      assertThat(rows("cloudwatch", message, limits))
          .extracting(row -> row.get("_error"))
          .containsExactly("record_bytes: longer than 2000 bytes when unpacked");
    }
  }

  /** At this size, a parser that is quadratic takes several minutes for one line. */
  @Test
  @Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void noRepetitionMakesAParserQuadratic() {
    List<String> starts =
        List.of(
            STAMP + " INFO ",
            "<13>1 " + STAMP + " h a - - ",
            "CEF:0|a|b|c|d|e|f|",
            "#Fields: a\n",
            STAMP + " stdout F ",
            "h - - [01/Mar/2026:10:00:01] \"GET /\" 200 1 ");
    for (String start : starts) {
      for (String piece :
          List.of(
              "a=\"",
              " a='",
              " a={\"",
              "{ ",
              "{\"a\":",
              "[a b=\"",
              "[a]",
              " \"",
              "\u001b[1",
              "a,",
              " a=(",
              "\\x",
              "1",
              " ")) {
        assertThat(rows("log", start + piece.repeat((1 << 19) / piece.length()) + "z"))
            .hasSize(1)
            .noneMatch(row -> String.valueOf(row.get("_error")).contains("parser failed"));
      }
    }
  }

  private static byte[] gzip(byte[] plain) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(bytes)) {
      out.write(plain);
    }
    return bytes.toByteArray();
  }
}
