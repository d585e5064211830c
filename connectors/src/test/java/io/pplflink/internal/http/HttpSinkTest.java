package io.pplflink.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.pplflink.internal.options.Section;
import io.pplflink.spi.ResultRow;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.streaming.runtime.tasks.TestProcessingTimeService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HttpSinkTest {
  private static final InetSocketAddress LOOPBACK =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

  private final List<String> bodies = new CopyOnWriteArrayList<>();
  private final Map<String, List<String>> lastRequest = new ConcurrentHashMap<>();
  private final List<String> refused = new ArrayList<>();
  private final List<Duration> pauses = new ArrayList<>();
  private final TestProcessingTimeService clock = new TestProcessingTimeService();
  private final Map<String, Object> options = new HashMap<>();
  private volatile Function<String, Integer> status = body -> 200;
  private HttpServer server;

  @BeforeEach
  void listen() throws IOException {
    serve(HttpServer.create(LOOPBACK, 0), "http");
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private void serve(HttpServer next, String scheme) {
    server = next;
    server.createContext("/", this::answer);
    server.start();
    options.put(
        "url", scheme + "://127.0.0.1:" + server.getAddress().getPort() + "/hunter2?key=hunter2");
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
      bodies.add(body);
      lastRequest.putAll(exchange.getRequestHeaders());
      int code = status.apply(body);
      if (code == 429) {
        exchange.getResponseHeaders().set("Retry-After", "7");
      }
      if (code > 0) {
        byte[] echo = exchange.getRequestURI().toString().getBytes(UTF_8);
        exchange.sendResponseHeaders(code, echo.length);
        exchange.getResponseBody().write(echo);
      }
    }
  }

  private SinkWriter<ResultRow> writing(String... rows) throws Exception {
    Section section = Section.of("http", options);
    var protocol =
        new JsonLinesProtocol(
            new EndpointClient(Endpoint.read(section), pauses::add),
            (row, reason) -> refused.add(row + ": " + reason));
    var writer = new BatchWriter<>(Batching.read(section, 500, 1 << 20), protocol, clock);
    for (String json : rows) {
      writer.write(
          (ResultRow)
              Proxy.newProxyInstance(
                  getClass().getClassLoader(),
                  new Class<?>[] {ResultRow.class},
                  (row, method, none) -> json),
          null);
    }
    return writer;
  }

  @Test
  void batchIsJsonLinesWithALengthAndTheGivenHeaders() throws Exception {
    options.putAll(Map.of("headers", Map.of("X-Key", "k"), "username", "ann", "password", "pw"));

    writing("{\"a\":\"é\"}", "{}").flush(false);

    assertThat(bodies).containsExactly("{\"a\":\"é\"}\n{}\n");
    assertThat(lastRequest)
        .containsEntry("Content-length", List.of("14"))
        .containsEntry("Content-type", List.of("application/x-ndjson"))
        .containsEntry("X-key", List.of("k"))
        .containsEntry("Authorization", List.of("Basic YW5uOnB3"));
  }

  @Test
  void batchIsBoundedInRowsBytesAndTime() throws Exception {
    options.putAll(Map.of("batch_rows", 3, "batch_bytes", 8, "linger", "1s"));

    writing("1", "2", "3", "44", "55", "66", "too long for one", "7");
    assertThat(bodies).containsExactly("1\n2\n3\n", "44\n55\n", "66\n", "too long for one\n");
    clock.advance(1000);

    assertThat(bodies).hasSize(5).endsWith("7\n");
  }

  @Test
  void busyOrBrokenServerIsTriedAgainWhenItAsks() throws Exception {
    Iterator<Integer> answers = List.of(429, 503, 0, 200).iterator();
    status = body -> answers.next();

    writing("1").flush(false);

    assertThat(bodies).hasSize(4).containsOnly("1\n");
    assertThat(refused).isEmpty();
    assertThat(pauses.get(0)).hasSeconds(7);
    assertThat(pauses.get(1)).isBetween(Duration.ofMillis(200), Duration.ofMillis(400));
  }

  @Test
  void retryAfterMayBeADate() {
    Instant now = Instant.parse("2026-03-01T10:00:00Z");

    assertThat(Backoff.retryAfter("Sun, 01 Mar 2026 10:00:30 GMT", now)).hasSeconds(30);
    assertThat(Backoff.retryAfter("soon", now)).isZero();
  }

  @Test
  void onlyTheRowsThatTheServerObjectsToAreRefused() throws Exception {
    status = body -> body.contains("bad") ? 400 : 200;

    writing("1", "bad", "3", "4").flush(false);

    assertThat(refused).containsExactly("bad: the server answered HTTP 400");
    assertThat(bodies).filteredOn(body -> !body.contains("bad")).containsExactly("1\n", "3\n4\n");
  }

  @Test
  void refusalOfTheRequestRefusesAllItsRowsAtOnce() throws Exception {
    status = body -> 404;

    writing("1", "2").flush(false);

    assertThat(bodies).hasSize(1);
    assertThat(refused)
        .containsExactly("1: the server answered HTTP 404", "2: the server answered HTTP 404");
  }

  @Test
  void outageThatLastsFailsTheTaskAndShowsNoSecret() {
    options.put("retry_for", "0");
    status = body -> 503;

    assertThatThrownBy(() -> writing("1").flush(false))
        .hasMessage(
            "http://127.0.0.1:%d is unavailable: it answers HTTP 503",
            server.getAddress().getPort())
        .hasNoCause();
    assertThat(refused).isEmpty();
  }

  @Test
  void mistakeInAnOptionShowsNoSecret() {
    Map.<Map<String, Object>, String>of(
            Map.of("url", "https://example.test/a hunter2"), "http.url: expected http://",
            Map.of("url", "ftp://hunter2"), "http.url: expected http://",
            Map.of("headers", Map.of("X-Key", "hunter2\r\nX-More: 1")), "'X-Key' cannot be set",
            Map.of("headers", Map.of("Content-Length", "1")), "'Content-Length' cannot be set",
            Map.of("password", "hunter2"), "go together")
        .forEach(
            (wrong, message) -> {
              Map<String, Object> all = new HashMap<>(options);
              all.putAll(wrong);
              assertThatThrownBy(() -> Endpoint.read(Section.of("http", all)))
                  .hasMessageContaining(message)
                  .hasMessageNotContaining("hunter2")
                  .hasNoCause();
            });
  }

  @Test
  void serverIsTrustedOnlyWithItsAuthority(@TempDir Path folder) throws Exception {
    Path store = folder.resolve("keys.p12");
    Process keytool =
        new ProcessBuilder(
                System.getProperty("java.home") + "/bin/keytool",
                "-genkeypair",
                "-keyalg",
                "EC",
                "-alias",
                "own",
                "-dname",
                "CN=test",
                "-ext",
                "san=ip:127.0.0.1",
                "-storepass",
                "secret",
                "-keystore",
                store.toString())
            .start();
    assertThat(keytool.waitFor()).isZero();
    KeyStore keys = KeyStore.getInstance(store.toFile(), "secret".toCharArray());
    var managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    managers.init(keys, "secret".toCharArray());
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(managers.getKeyManagers(), null, null);
    HttpsServer secure = HttpsServer.create(LOOPBACK, 0);
    secure.setHttpsConfigurator(new HttpsConfigurator(tls));
    stop();
    serve(secure, "https");

    assertThatThrownBy(() -> writing("1").flush(false))
        .rootCause()
        .hasMessageContainingAll("is not trusted", "ca_file");
    String pem = Base64.getMimeEncoder().encodeToString(keys.getCertificate("own").getEncoded());
    options.put(
        "ca_file",
        Files.writeString(
            folder.resolve("ca.pem"),
            "-----BEGIN CERTIFICATE-----\n" + pem + "\n-----END CERTIFICATE-----\n"));
    writing("2").flush(false);

    assertThat(bodies).containsExactly("2\n");
  }
}
