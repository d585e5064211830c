package io.pplflink.internal.explorer;

import static io.pplflink.internal.explorer.TestServer.PPL;
import static io.pplflink.internal.explorer.TestServer.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pplflink.diagnostic.PplException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(300)
class AccessTest {
  private static final String SECRET = "hunter2-secret";
  private static final Map<String, String> QUERY = Map.of("query", "source=logs");

  @TempDir static Path folder;
  private static TestServer server;

  @BeforeAll
  static void start() throws IOException {
    TestServer.write(folder.resolve("logs.jsonl"), "{'msg':'public'}");
    TestServer.write(folder.resolve("other.jsonl"), "{'msg':'" + SECRET + "'}");
    server =
        new TestServer(
            folder,
            """
            sources:
              logs: {path: DIR/logs.jsonl}
            sinks:
              alerts: {http: {url: "http://127.0.0.1/hook/%1$s", headers: {Authorization: "Bearer %1$s"}}}
            """
                .formatted(SECRET),
            100,
            2);
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        PPL,
        PPL + "/_explain",
        "/api/search",
        "/api/download",
        "/api/check",
        "/api/job",
        "/api/catalog"
      })
  void everyEndpointNeedsTheToken(String path) throws Exception {
    var body = BodyPublishers.ofString("{\"query\": \"source=logs\"}");

    HttpResponse<String> without =
        server.send(server.request(path + "?token=" + TestServer.TOKEN).POST(body));
    assertThat(without.statusCode()).isEqualTo(401);
    assertThat(without.headers().firstValue("WWW-Authenticate")).contains("Bearer");
    assertThat(json(without.body()).at("/error/reason").asText()).contains("Authorization: Bearer");
    for (String wrong :
        List.of("Bearer", "Bearer test", "Bearer test-token2", "Basic test-token", "test-token")) {
      assertThat(
              server
                  .send(server.request(path).header("Authorization", wrong).POST(body))
                  .statusCode())
          .as(wrong)
          .isEqualTo(401);
    }
    assertThat(server.post(path, body).statusCode()).isEqualTo(200);
  }

  @ParameterizedTest
  @CsvSource({
    "localhost:8642,, 200",
    "127.0.0.1:1,http://127.0.0.1:1, 200",
    "[::1]:8642,, 200",
    "LOGS.internal,https://logs.internal, 200",
    "other.example,, 403",
    "other.example:8642,http://other.example:8642, 403",
    "localhost.other.example,, 403",
    "localhost:8642,http://other.example, 403",
    "localhost:8642,http://localhost:3000, 403",
    "localhost:8642,null, 403"
  })
  void foreignHostOrOriginIsRefusedEvenWithTheToken(String host, String origin, int status)
      throws Exception {
    try (var tab =
        server.open(
            PPL, QUERY, "Host: " + host, origin == null ? "Accept: */*" : "Origin: " + origin)) {
      assertThat(tab.status()).isEqualTo(status);
    }
  }

  @Test
  void pageNeedsNoTokenHoldsNoneAndMayLoadOnlyItsOwnFiles() throws Exception {
    HttpResponse<String> page = server.send(server.request("/"));

    assertThat(page.statusCode()).isEqualTo(200);
    assertThat(page.body()).contains("<title>").doesNotContain(TestServer.TOKEN, "://");
    assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
        .startsWith("default-src 'none'; script-src 'self'; style-src 'self';")
        .doesNotContain("unsafe", "*", "data:");
    assertThat(
            Pattern.compile("(?:src|href)=\"(.*?)\"")
                .matcher(page.body())
                .results()
                .map(link -> link.group(1)))
        .contains("js/main.js", "lib/uplot/dist/uPlot.iife.min.js")
        .allSatisfy(
            link ->
                assertThat(server.send(server.request("/" + link)).statusCode())
                    .as(link)
                    .isEqualTo(200));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/../../../META-INF/MANIFEST.MF",
        "/%2e%2e/internal/explorer/Explorer.class",
        "/lib/uplot/../../../../MANIFEST.MF",
        "/js",
        "/ppl.yaml"
      })
  void nothingButThePagesFilesIsServed(String path) throws Exception {
    assertThat(server.get(path).statusCode()).isIn(400, 404);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "source=`FILE`",
        "source='FILE'",
        "source=other.jsonl",
        "source=oth*",
        "source=alerts",
        "source=logs | append [source='FILE']",
        "source=logs | lookup `FILE` msg",
        "source=logs | join left=l right=r on l.msg != r.msg `FILE`"
      })
  void queryReachesOnlyTheConfiguredSources(String query) throws Exception {
    HttpResponse<String> response =
        server.query(PPL, query.replace("FILE", folder.resolve("other.jsonl").toString()));

    assertThat(response.statusCode()).isEqualTo(400);
    assertThat(json(response.body()).at("/error/reason").asText())
        .contains("source")
        .doesNotContain(SECRET);
  }

  @Test
  void jobRecipeNamesTheConfigurationAndDoesNotQuoteIt() throws Exception {
    String recipe = server.query("/api/job", "source=logs | where msg = 'it''s'").body();

    assertThat(recipe + server.get("/api/catalog").body()).doesNotContain(SECRET);
    assertThat(json(recipe).path("command").asText())
        .isEqualTo(
            "ppl run --config ppl.yaml --sink result \\\n    'source=logs | where msg = '\\''it'\\'''\\''s'\\'''");
  }

  @Test
  void errorThatQuotesMarkupIsJsonThatABrowserMayNotSniff() throws Exception {
    HttpResponse<String> response = server.query(PPL, "source=`<script>alert(1)</script>`");

    assertThat(json(response.body()).at("/error/reason").asText())
        .contains("<script>alert(1)</script>");
    assertThat(response.headers().firstValue("Content-Type"))
        .contains("application/json; charset=UTF-8");
    assertThat(response.headers().firstValue("X-Content-Type-Options")).contains("nosniff");
  }

  @Test
  void requestPastOneMebibyteIsRefusedWhetherOrNotItStatesItsLength() throws Exception {
    byte[] body = new byte[(1 << 20) + 1];

    for (var publisher :
        List.of(
            BodyPublishers.ofByteArray(body),
            BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)))) {
      HttpResponse<String> response = server.post(PPL, publisher);
      assertThat(response.statusCode()).isEqualTo(413);
      assertThat(response.body()).contains("limit of 1 MiB");
    }
  }

  @Test
  void refusalThatDoesNotWaitForTheBodySaysThatTheConnectionEnds() throws IOException {
    try (var socket = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
      socket
          .getOutputStream()
          .write(
              ("POST " + PPL + " HTTP/1.1\r\nHost: localhost\r\nContent-Length: 10\r\n\r\n")
                  .getBytes(UTF_8));

      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .startsWith("HTTP/1.1 401")
          .contains("Connection: close");
    }
  }

  @Test
  void wrongMethodSaysWhichIsRight() throws Exception {
    HttpResponse<String> response = server.get(PPL);

    assertThat(response.statusCode()).isEqualTo(405);
    assertThat(response.headers().firstValue("Allow")).contains("POST");
  }

  @Test
  void standardInputIsRefusedBecauseItCanBeReadOnlyOnce(@TempDir Path other) {
    assertThatThrownBy(() -> new TestServer(other, "sources: {logs: {path: '-'}}", 1, 1))
        .isInstanceOf(PplException.class)
        .hasMessageContaining("can be read only once");
  }
}
