package io.pplflink.internal.explorer;

import static io.pplflink.internal.explorer.TestServer.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What the page is sent. */
@Timeout(300)
class PageSearchTest {
  private static final long TEN_OCLOCK = Instant.parse("2026-03-01T10:00:00Z").toEpochMilli();

  @TempDir static Path folder;
  private static TestServer server;

  @BeforeAll
  static void start() throws IOException {
    TestServer.write(
        folder.resolve("logs.jsonl"),
        "{'ts':'2026-03-01T10:00:00Z','level':'ERROR','code':503,'user':null,'http':{'path':'/a'}}",
        "{'ts':'2026-03-01T10:02:00Z','level':'INFO','code':'E7','id':9007199254740993}",
        "{'ts':'2026-03-01T10:01:00Z','level':'warn','code':503,'user':'ann'}",
        "{'level':'INFO'}",
        "{'level':");
    TestServer.write(
        folder.resolve("many.jsonl"),
        IntStream.range(0, 60_000)
            .mapToObj(
                i ->
                    "{'n':%d,'half':'%s'%s}"
                        .formatted(
                            i, i < 30_000 ? "early" : "late", i == 59_000 ? ",'trace':'at x'" : ""))
            .toArray(String[]::new));
    server =
        new TestServer(
            folder,
            "sources: {logs: {path: DIR/logs.jsonl}, many: {path: DIR/many.jsonl}}",
            100,
            2);
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  private static JsonNode search(String query) throws Exception {
    return server.search(Map.of("query", query));
  }

  private static JsonNode search(String query, int fromMinute, int toMinute) throws Exception {
    return server.search(
        Map.of(
            "query",
            query,
            "from",
            TEN_OCLOCK + fromMinute * 60_000L,
            "to",
            TEN_OCLOCK + toMinute * 60_000L));
  }

  private static JsonNode field(JsonNode updates, String path) {
    return updates
        .at("/overview/fields")
        .valueStream()
        .filter(field -> field.path("path").asText().equals(path))
        .findFirst()
        .orElseThrow();
  }

  private static List<String> records(JsonNode updates) {
    return updates.at("/table/rows").findValuesAsText("json");
  }

  private static long sum(JsonNode numbers) {
    return numbers.valueStream().mapToLong(JsonNode::longValue).sum();
  }

  @Test
  void fieldsHaveTheirTypesCoverageAndTopValues() throws Exception {
    JsonNode updates = search("source=logs");

    assertThat(field(updates, "code"))
        .isEqualTo(
            json(
                """
                {"path": "code", "types": ["bigint", "string"], "present": 3, "nulls": 0, "distinct": 2,
                 "top": [{"value": ["code", "bigint", "503", true], "count": 2}, {"value": ["code", "string", "E7", true], "count": 1}]}
                """));
    assertThat(field(updates, "user").path("present").intValue()).isEqualTo(2);
    assertThat(field(updates, "user").path("nulls").intValue()).isEqualTo(1);
    assertThat(field(updates, "http.path").path("present").intValue()).isEqualTo(1);
  }

  @Test
  void eventsComeNewestFirstWithNullAsACellAndMissingAsNone() throws Exception {
    JsonNode rows =
        search("source=logs | where isnotnull(ts) | fields id, user*").at("/table/rows");

    assertThat(rows.findValues("time").stream().map(time -> time.longValue() - TEN_OCLOCK))
        .containsExactly(120_000L, 60_000L, 0L);
    assertThat(rows.at("/0/cells"))
        .isEqualTo(json("[[\"id\", \"bigint\", \"9007199254740993\", true]]"));
    assertThat(rows.at("/2/cells")).contains(json("[\"user\", \"null\", \"null\", true]"));
  }

  @Test
  void histogramCountsEachTimedEventOnceAndTheOthersAreProblems() throws Exception {
    JsonNode updates = search("source=logs");

    JsonNode bars = updates.at("/overview/histogram");
    assertThat(bars.path("start").longValue()).isEqualTo(TEN_OCLOCK);
    assertThat(bars.path("width").longValue()).isEqualTo(1000);
    assertThat(List.of(bars.at("/errors/0"), bars.at("/warnings/60"), bars.at("/others/120")))
        .allMatch(bar -> bar.intValue() == 1);
    assertThat(sum(bars.path("errors")) + sum(bars.path("warnings")) + sum(bars.path("others")))
        .isEqualTo(3);
    assertThat(updates.at("/overview/timeless").intValue()).isEqualTo(2);
    assertThat(updates.at("/overview/timelessExamples/0").asText())
        .isEqualTo("{\"level\":\"INFO\"}");
    assertThat(updates.at("/done/problems/0/kind").asText()).isEqualTo("malformed");
    assertThat(updates.at("/done/problems/0/example").asText()).contains("logs.jsonl, line 5");
  }

  @Test
  void rangeHasItsStartButNotItsEndAndComesBeforeTheAggregate() throws Exception {
    JsonNode updates = search("source=logs | fields level | stats values(level) as levels", 0, 2);

    assertThat(records(updates)).containsExactly("{\"levels\":[\"ERROR\",\"warn\"]}");
    assertThat(updates.at("/overview/events").intValue()).isEqualTo(2);
    assertThat(updates.at("/done/warnings")).isEmpty();
  }

  @Test
  void rangeThatDoesNotReachASubsearchSaysSo() throws Exception {
    assertThat(
            search("source=logs | append [source=logs] | stats count()", 0, 2)
                .at("/done/warnings/0")
                .asText())
        .startsWith("The time range applies to the main search.");
    assertThat(
            search("source=logs | eventstats count() | lookup logs level", 0, 2)
                .at("/done/warnings"))
        .isEmpty();
  }

  @Test
  void sampleEstimatesSharesOverTheWholeFileAndMissesNoKey() throws Exception {
    JsonNode updates = search("source=many");

    assertThat(updates.at("/overview/events").intValue()).isEqualTo(60_000);
    assertThat(updates.at("/overview/profiled").intValue()).isLessThan(30_000);
    assertThat(field(updates, "half").path("top").findValues("count"))
        .hasSize(2)
        .allMatch(count -> Math.abs(count.intValue() - 30_000) < 1000);
    assertThat(field(updates, "trace").path("present").intValue()).isEqualTo(1);
    assertThat(records(updates))
        .hasSize(500)
        .doesNotHaveDuplicates()
        .startsWith("{\"half\":\"late\",\"n\":59999}");
    assertThat(updates.at("/table/cut").booleanValue()).isTrue();
  }

  @Test
  void tablePastTheLimitIsCutAndSaysSo() throws Exception {
    JsonNode updates = search("source=many | sort - n | fields n");

    assertThat(records(updates)).hasSize(100).startsWith("{\"n\":59999}");
    assertThat(updates.at("/table/cut").booleanValue()).isTrue();
    assertThat(search("source=many | head 100").at("/table/cut").booleanValue()).isFalse();
  }

  @Test
  void planTellsColumnsFromWhatTravelsInTheMap() throws Exception {
    JsonNode scan =
        search("source=logs | where code = 503 | fields level, us*").at("/start/plan/0");

    assertThat(scan.path("columns")).isEqualTo(json("[\"code\", \"level\"]"));
    assertThat(scan.path("map")).isEqualTo(json("[\"us*\"]"));
  }

  @Test
  void checkSaysWhereAFilterGoes() throws Exception {
    String events = "source=logs | eval text = 'a | b'";

    assertThat(
            json(server.query("/api/check", events + " | stats count() by text").body())
                .path("eventsEnd")
                .intValue())
        .isEqualTo(events.length());
  }
}
