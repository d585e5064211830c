package io.pplflink.it.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Each limit at its default, in a heap that could not hold what is past it. */
@Timeout(120)
class LimitsTest {
  private static final String SMALL_HEAP = "-Xmx96m -XX:+ExitOnOutOfMemoryError";
  private static final String GOOD = "{\"id\":2}\n";

  @TempDir Path folder;

  @Test
  void recordPastALimitIsMalformedAndSparesTheNext() throws Exception {
    try (Writer out = Files.newBufferedWriter(folder.resolve("long.log"))) {
      out.write("{\"id\":1,\"pad\":\"");
      for (int megabytes = 0; megabytes < 200; megabytes++) {
        out.write("x".repeat(1 << 20));
      }
      out.write("\"}\n" + GOOD);
    }
    write("deep.log", "{\"id\":1,\"a\":" + "[".repeat(3_000_000) + "\n" + GOOD);
    write("wide.log", squareOf(1001) + GOOD);

    assertThat(
            answers(
                "source=long | fields id, _error",
                "source=deep | fields id, _error",
                "source=wide | expand a | expand b | where id = 2 or a = 1 | fields id, _error"))
        .containsExactly(
            "{\"id\":1,\"_error\":\"record_bytes: longer than 8388608 bytes\"}",
            GOOD.strip(),
            "{\"id\":1,\"_error\":\"record_depth: nested more than 256 deep\"}",
            GOOD.strip(),
            "{\"id\":1,\"_error\":\"rows_per_record: it would make more than 1000000 rows\"}",
            GOOD.strip());
  }

  @Test
  void queryPastALimitIsRefused() throws Exception {
    write("logs.log", GOOD);
    String where = "source=logs | where ";
    assertThat(
            answers(
                where + "a = '" + "x".repeat(50 << 20) + "'",
                where + "(".repeat(400_000) + "a" + ")".repeat(400_000),
                where + "not ".repeat(200_000) + "a",
                where + "a" + " * a".repeat(200_000) + " = 1",
                "source=logs" + " | append [ source=logs".repeat(300) + "]".repeat(300),
                "source=logs" + " | eval id = id + 1".repeat(1001)))
        .satisfiesExactly(
            answer -> assertThat(answer).contains("limits.query_bytes"),
            answer -> assertThat(answer).contains("limits.query_depth"),
            answer -> assertThat(answer).contains("limits.query_depth"),
            answer -> assertThat(answer).contains("limits.query_depth"),
            answer -> assertThat(answer).contains("limits.query_depth"),
            answer -> assertThat(answer).contains("limits.query_depth"));
  }

  @Test
  void fieldsPastTheColumnLimitGoIntoOneColumn() throws Exception {
    write(
        "logs.log",
        IntStream.range(0, 50_000)
            .mapToObj("\"k%05d\":1"::formatted)
            .collect(Collectors.joining(",", "{", "}")));
    try (var query = ppl("query", "-s", "logs=logs.log", "-o", "csv", "source=logs")) {
      List<String> lines = query.finish();
      assertThat(lines.get(0).split(",", -1)).hasSize(10_000).endsWith("_other");
      assertThat(lines.get(1)).contains("k49999");
    }
  }

  @Test
  void regularExpressionGivesUpOnALineThatWouldStallIt() throws Exception {
    write("logs.log", "{\"m\":\"" + "a".repeat(5000) + "\"}\n{\"m\":\"aaaaaaaaaa!\"}\n");
    try (var query =
        ppl(
            "query",
            "-s",
            "logs=logs.log",
            "-o",
            "jsonl",
            "source=logs | rex field=m '(?<x>(.*a){10})!' | fields x")) {
      assertThat(query.finish()).containsExactly("{\"x\":null}", "{\"x\":\"aaaaaaaaaa\"}");
      assertThat(query.errors()).contains("limits.regex_steps");
    }
  }

  private static String squareOf(int side) {
    List<Integer> numbers = IntStream.rangeClosed(1, side).boxed().toList();
    return "{\"id\":1,\"a\":" + numbers + ",\"b\":" + numbers + "}\n";
  }

  /** The lines that the queries print. Each file NAME.log is a source. */
  private List<String> answers(String... queries) throws Exception {
    List<String> arguments = new ArrayList<>(List.of("query", "-o", "jsonl", "--keep-going"));
    for (String name : List.of("logs", "long", "deep", "wide")) {
      arguments.addAll(List.of("-s", name + "=" + name + ".log"));
    }
    for (int i = 0; i < queries.length; i++) {
      write(i + ".ppl", queries[i]);
      arguments.addAll(List.of("-f", i + ".ppl"));
    }
    try (var query = ppl(arguments.toArray(String[]::new))) {
      assertThat(query.status()).as(query::errors).isIn(0, 2);
      return query.output();
    }
  }

  private PplProcess ppl(String... arguments) throws IOException {
    return new PplProcess(folder, SMALL_HEAP, "ppl", List.of(arguments));
  }

  private void write(String name, String content) throws IOException {
    Files.writeString(folder.resolve(name), content);
  }
}
