package io.pplflink.internal.explorer;

import static io.pplflink.internal.explorer.TestServer.PPL;
import static io.pplflink.internal.explorer.TestServer.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;

@Timeout(300)
class OpenSearchApiTest {
  @TempDir static Path folder;
  private static TestServer server;

  @BeforeAll
  static void start() throws IOException {
    TestServer.write(
        folder.resolve("logs.jsonl"),
        "{'service':'web','ms':12,'note':'=1+1'}",
        "{'service':'web','ms':30,'note':'a|b'}",
        "{'service':'db','ms':9007199254740993,'note':'c,d'}");
    TestServer.write(
        folder.resolve("many.jsonl"),
        IntStream.range(0, 8).mapToObj(i -> "{'n':" + i + "}").toArray(String[]::new));
    TestServer.write(
        folder.resolve("torn.jsonl"),
        "{'n':1}",
        "{'n':",
        "{'n':3,'text':'é\\r\\nSet-Cookie: a=" + "b".repeat(20_000) + "'}");
    server =
        new TestServer(
            folder,
            """
            sources:
              logs: {path: DIR/logs.jsonl}
              many: {path: DIR/many.jsonl}
              torn: {path: DIR/torn.jsonl}
              growing: {path: DIR/many.jsonl, follow: true}
            """,
            5,
            2);
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "/", "?format=jdbc", "?format=JDBC&pretty"})
  void answerHasSchemaRowsTotalAndSize(String suffix) throws Exception {
    HttpResponse<String> response =
        server.query(PPL + suffix, "source=logs | stats max(ms) as most by service");

    assertThat(response.statusCode()).isEqualTo(200);
    assertThat(response.headers().firstValue("Content-Type"))
        .contains("application/json; charset=UTF-8");
    assertThat(json(response.body()))
        .isEqualTo(
            json(
                """
                {"schema": [{"name": "most", "type": "bigint"}, {"name": "service", "type": "string"}],
                 "datarows": [[9007199254740993, "db"], [30, "web"]], "total": 2, "size": 2}
                """));
  }

  @Test
  void emptyResultKeepsItsSchema() throws Exception {
    JsonNode answer = json(server.query(PPL, "source=logs | where ms < 0 | fields service").body());

    assertThat(answer.path("schema").findValuesAsText("name")).containsExactly("service");
    assertThat(answer.path("datarows").toString()).isEqualTo("[]");
    assertThat(answer.path("total").intValue()).isZero();
  }

  @Test
  void csvDisarmsFormulasUnlessToldNotTo() throws Exception {
    String query = "source=logs | fields service, note";

    assertThat(server.query(PPL + "?format=csv", query).body().lines())
        .containsExactly("service,note", "web,'=1+1", "web,a|b", "db,\"c,d\"");
    assertThat(server.query(PPL + "?format=csv&sanitize=false", query).body().lines())
        .contains("web,=1+1");
  }

  @Test
  void rawSeparatesWithPipesAndQuotesThoseInValues() throws Exception {
    assertThat(
            server.query(PPL + "?format=raw", "source=logs | fields service, note").body().lines())
        .containsExactly("service|note", "web|=1+1", "web|\"a|b\"", "db|c,d");
  }

  @Test
  void explainGivesBothPlansAndTheSimpleOneOnlyTheLogical() throws Exception {
    String query = "source=logs | where ms > 20 | fields service";

    JsonNode plans = json(server.query(PPL + "/_explain", query).body()).path("calcite");
    assertThat(plans.path("logical").asText())
        .isEqualTo("source=logs\nwhere ms > 20\nfields service\n");
    assertThat(plans.path("physical").asText()).contains("needed: ms, service");
    assertThat(
            json(server.query(PPL + "/_explain?format=simple", query).body())
                .path("calcite")
                .fieldNames())
        .toIterable()
        .containsExactly("logical");
    assertThat(new Yaml().<Object>load(server.query(PPL + "/_explain?format=yaml", query).body()))
        .isEqualTo(
            Map.of(
                "calcite",
                Map.of(
                    "logical",
                    plans.path("logical").asText(),
                    "physical",
                    plans.path("physical").asText())));
  }

  @Test
  void mistakeIs400WithItsReasonHintAndPlace() throws Exception {
    HttpResponse<String> response = server.query(PPL + "?format=csv", "source=logs | stat count()");

    assertThat(response.statusCode()).isEqualTo(400);
    JsonNode body = json(response.body());
    assertThat(body.path("status").intValue()).isEqualTo(400);
    assertThat(body.at("/error/reason").asText())
        .isEqualTo("unknown command 'stat' (did you mean 'stats'?)");
    assertThat(body.at("/error/type").asText()).isEqualTo("syntax");
    assertThat(body.at("/error/span")).isEqualTo(json("{\"start\": 14, \"end\": 18}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          '';             '';                                          must be a JSON object
          '';             source=logs;                                 must be a JSON object
          '';             ["source=logs"];                             must be a JSON object
          '';             {"query": "source=logs"} x;                  must be a JSON object
          '';             {};                                          query' must be a text
          '';             {"query": 1};                                query' must be a text
          '';             {"query": "source=logs", "fetch_size": "2"}; fetch_size' must be a whole number
          '';             {"query": "source=logs", "filter": {}};      put the condition into the query
          ?format=xml;    {"query": "source=logs"};                    must be one of jdbc, csv, raw
          """)
  void malformedRequestIs400AndSaysWhy(String suffix, String body, String reason) throws Exception {
    HttpResponse<String> response = server.post(PPL + suffix, BodyPublishers.ofString(body));

    assertThat(response.statusCode()).isEqualTo(400);
    assertThat(json(response.body()).at("/error/reason").asText()).contains(reason);
  }

  @Test
  void resultPastTheLimitIsCutAndSaysSoInEveryFormat() throws Exception {
    JsonNode answer = json(server.query(PPL, "source=many").body());
    HttpResponse<String> csv = server.query(PPL + "?format=csv", "source=many");

    assertThat(answer.path("datarows").toString()).isEqualTo("[[0],[1],[2],[3],[4]]");
    assertThat(answer.at("/warnings/0/message").asText())
        .isEqualTo("The result is cut after 5 rows.");
    assertThat(csv.body().lines()).hasSize(1 + 5);
    assertThat(csv.headers().firstValue("Ppl-Partial-Result"))
        .contains("The result is cut after 5 rows.");
  }

  @Test
  void resultOfExactlyTheLimitIsWhole() throws Exception {
    JsonNode answer = json(server.query(PPL, "source=many | where n < 5").body());

    assertThat(answer.path("size").intValue()).isEqualTo(5);
    assertThat(answer.has("warnings")).isFalse();
  }

  @Test
  void fetchSizeLowersTheLimitButDoesNotRaiseIt() throws Exception {
    assertThat(
            json(server.post(PPL, Map.of("query", "source=many", "fetch_size", 2)).body())
                .path("datarows"))
        .hasSize(2);
    assertThat(
            json(server.post(PPL, Map.of("query", "source=many", "fetch_size", 7)).body())
                .path("datarows"))
        .hasSize(5);
  }

  @Test
  void downloadGoesPastTheLimitOfAnAnswer() throws Exception {
    assertThat(server.query("/api/download?format=jsonl", "source=many").body().lines())
        .hasSize(8)
        .endsWith("{\"n\":7}");
  }

  @Test
  void malformedRecordsAreAWarning() throws Exception {
    JsonNode answer = json(server.query(PPL, "source=torn | stats sum(n)").body());

    assertThat(answer.path("datarows").toString()).isEqualTo("[[4]]");
    assertThat(answer.at("/warnings/0/message").asText()).startsWith("1 malformed record");
    assertThat(
            server
                .query(PPL + "?format=csv", "source=torn | stats sum(n)")
                .headers()
                .firstValue("Ppl-Unusable-Data")
                .orElseThrow())
        .startsWith("1 malformed record");
  }

  @Test
  void textThatAWarningQuotesStaysWithinItsHeader() throws Exception {
    HttpResponse<String> response =
        server.query(PPL + "?format=csv", "source=torn | stats sum(text)");

    assertThat(response.statusCode()).isEqualTo(200);
    assertThat(response.headers().firstValue("Ppl-Unusable-Data").orElseThrow())
        .contains("Set-Cookie")
        .matches("[ -~]{1,1000}");
    assertThat(response.headers().firstValue("Set-Cookie")).isEmpty();
  }

  @Test
  void followedFileIsReadAsFarAsItGoes() throws Exception {
    assertThat(
            json(server.query(PPL, "source=growing | sort - n | head 1").body())
                .path("datarows")
                .toString())
        .isEqualTo("[[7]]");
  }
}
