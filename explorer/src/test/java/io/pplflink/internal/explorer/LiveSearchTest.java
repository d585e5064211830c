package io.pplflink.internal.explorer;

import static io.pplflink.internal.explorer.TestServer.PPL;
import static io.pplflink.internal.explorer.TestServer.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Searches that go on, on a followed file. */
@Timeout(300)
class LiveSearchTest {
  private static final String SOURCES =
      "sources: {logs: {path: DIR/logs.jsonl, follow: true, lateness: 0s}}";
  private static final Map<String, Object> TAIL = Map.of("query", "source=logs", "live", true);

  @TempDir Path folder;

  private void log(int second, String fields) throws IOException {
    TestServer.write(
        folder.resolve("logs.jsonl"),
        "{'ts':'2026-03-01T10:00:%02dZ',%s}".formatted(second, fields));
  }

  private static List<String> changes(JsonNode window) {
    return window
        .path("changes")
        .valueStream()
        .map(each -> each.path("change").asText() + " " + each.path("path").asText())
        .toList();
  }

  @Test
  void eachWindowHasItsOwnColumnsAndSaysWhatChanged() throws Exception {
    log(0, "'a':1,'b':1");
    log(10, "'a':'x','c':{'d':1}");
    try (var server = new TestServer(folder, SOURCES, 100, 2);
        var tab =
            server.watch(Map.of("query", "source=logs | window 10s | fields - ts, window_*"))) {
      JsonNode first = tab.next("window");
      log(20, "'a':'y','b':2");
      log(30, "'a':'z'");
      JsonNode second = tab.next("window");
      JsonNode third = tab.next("window");

      assertThat(first.at("/table/columns")).isEqualTo(json("[\"a\", \"b\"]"));
      assertThat(changes(first)).isEmpty();
      assertThat(second.at("/table/columns")).isEqualTo(json("[\"a\", \"c.d\"]"));
      assertThat(changes(second)).containsExactly("type a", "new c.d", "gone b");
      assertThat(changes(third)).containsExactly("back b", "gone c.d");
    }
  }

  @Test
  void aggregateWithNoWindowKeepsOneRowForEachGroup() throws Exception {
    log(0, "'a':1");
    log(1, "'a':2");
    try (var server = new TestServer(folder, SOURCES, 100, 2);
        var tab =
            server.watch(Map.of("query", "source=logs | stats count() as n by a", "live", true))) {
      tab.next("table", table -> table.path("rows").size() == 2);
      log(2, "'a':1");

      assertThat(
              tab.next("table", table -> table.toString().contains("n\\\":2"))
                  .findValuesAsText("json"))
          .containsExactlyInAnyOrder("{\"n\":2,\"a\":1}", "{\"n\":1,\"a\":2}");
    }
  }

  @Test
  void queryPastTheLimitIsRefusedUntilAClosedTabEndsItsOwn() throws Exception {
    log(0, "'a':1");
    try (var server = new TestServer(folder, SOURCES, 100, 1)) {
      try (var tab = server.watch(TAIL)) {
        tab.next("table", table -> table.path("rows").size() == 1);

        HttpResponse<String> refused = server.query(PPL, "source=logs");
        assertThat(refused.statusCode()).isEqualTo(429);
        assertThat(refused.body()).contains("--max-queries");
      }
      server.awaitRunning(0);

      assertThat(server.query(PPL, "source=logs").statusCode()).isEqualTo(200);
    }
  }

  @Test
  void scriptThatHangsUpEndsItsQuery() throws Exception {
    TestServer.write(
        folder.resolve("logs.jsonl"),
        IntStream.range(0, 200_000).mapToObj(i -> "{'n':" + i + "}").toArray(String[]::new));
    // It compares 40 billion pairs, and so would outlast the test.
    String query = "source=logs | join left=l right=r on l.n + r.n < 0 logs | stats count()";
    try (var server = new TestServer(folder, SOURCES, 100, 1)) {
      try (var unused = server.open(PPL, Map.of("query", query), "Host: localhost")) {
        server.awaitRunning(1);
      }
      server.awaitRunning(0);

      assertThat(server.query(PPL, "source=logs | head 1").statusCode()).isEqualTo(200);
    }
  }
}
