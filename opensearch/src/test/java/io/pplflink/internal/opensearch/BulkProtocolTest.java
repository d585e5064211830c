package io.pplflink.internal.opensearch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import io.pplflink.internal.http.Endpoint;
import io.pplflink.internal.options.Section;
import io.pplflink.spi.ResultRow;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The replies that a real cluster cannot be made to give at will. */
class BulkProtocolTest {
  private record Reply(int status, String body) {}

  private record Change(String name, String json, boolean isDeleted) implements ResultRow {
    @Override
    public Optional<String> id() {
      return Optional.of(name);
    }

    @Override
    public Optional<String> changeKey() {
      return id();
    }

    @Override
    public Map<String, Object> fields() {
      throw new AssertionError("only the JSON is sent");
    }

    @Override
    public Optional<Instant> windowStart() {
      return Optional.empty();
    }

    @Override
    public Optional<Instant> windowEnd() {
      return Optional.empty();
    }
  }

  private final Queue<Reply> replies = new ConcurrentLinkedQueue<>();
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private final List<String> refused = new ArrayList<>();
  private final List<Duration> pauses = new ArrayList<>();
  private HttpServer server;

  @BeforeEach
  void listen() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          requests.add(
              new String(exchange.getRequestBody().readAllBytes(), UTF_8).replace('"', '\''));
          Reply reply = replies.remove();
          exchange.sendResponseHeaders(reply.status(), 0);
          exchange.getResponseBody().write(reply.body().replace('\'', '"').getBytes(UTF_8));
          exchange.close();
        });
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private void reply(String... items) {
    replies.add(new Reply(200, "{'items':[{'index':" + String.join("},{'index':", items) + "}]}"));
  }

  private static String error(int status, String type) {
    return "{'status':" + status + ",'error':{'type':'" + type + "','reason':'why'}}";
  }

  private void send(Change... rows) throws Exception {
    var options =
        Section.of(
            "opensearch", Map.of("url", "http://127.0.0.1:" + server.getAddress().getPort()));
    var protocol =
        new BulkProtocol(
            Endpoint.read(options),
            new IndexName("i"),
            (row, reason) -> refused.add(row + " " + reason),
            pauses::add);
    protocol.send(Stream.of(rows).map(protocol::encode).toList());
  }

  private static Change row(String id, String json) {
    return new Change(id, json, false);
  }

  @Test
  void onlyWhatTheClusterWasTooBusyForIsSentAgain() throws Exception {
    replies.add(new Reply(429, ""));
    reply(
        "{'status':201}",
        error(429, "rejected_execution_exception"),
        error(400, "mapper_parsing_exception"));
    reply("{'status':201}");

    send(row("a", "1"), row("b", "2"), row("c", "3"));

    assertThat(requests).hasSize(3).endsWith("{'index':{'_index':'i','_id':'b'}}\n2\n");
    assertThat(pauses).hasSize(2).isSorted();
    assertThat(refused).containsExactly("3 mapper_parsing_exception: why");
  }

  @Test
  void onlyTheLastChangeOfADocumentIsSent() throws Exception {
    reply("{'status':404}", "{'status':200}");

    send(row("a", "1"), row("b", "2"), new Change("a", "1", true), row("b", "3"));

    assertThat(requests)
        .containsExactly(
            "{'delete':{'_index':'i','_id':'a'}}\n{'index':{'_index':'i','_id':'b'}}\n3\n");
  }

  @Test
  void requestThatIsTooLargeIsHalved() throws Exception {
    replies.add(new Reply(413, ""));
    reply("{'status':201}");
    replies.add(new Reply(413, ""));

    send(row("a", "1"), row("b", "2"));

    assertThat(refused).singleElement().asString().startsWith("2 it is too large");
  }

  @ParameterizedTest
  @CsvSource({
    "400, index_closed_exception",
    "403, security_exception",
    "404, index_not_found_exception"
  })
  void faultOfTheIndexFailsTheTaskAndGivesUpNoRow(int status, String type) {
    reply(error(status, type));

    assertThatThrownBy(() -> send(row("a", "1"))).hasMessageContaining("takes no rows: " + type);
    assertThat(refused).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"401, check the username", "200, check the url"})
  void answerOfSomethingElseEndsTheJob(int status, String hint) {
    replies.add(new Reply(status, "<html>hunter2</html>"));

    assertThatThrownBy(() -> send(row("a", "1")))
        .rootCause()
        .hasMessageContaining(hint)
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void indexIsNamedByTheStartOfTheWindow() {
    var name = IndexName.read(Section.of("opensearch", Map.of("index", "logs-{yyyy.MM.dd}-{HH}")));

    assertThat(name.of(Optional.of(Instant.parse("2026-03-01T23:59:00Z"))))
        .isEqualTo("logs-2026.03.01-23");
    assertThatThrownBy(() -> name.of(Optional.empty()))
        .rootCause()
        .hasMessageContaining("the rows are in none");
  }

  @ParameterizedTest
  @CsvSource({
    "Logs, lower case",
    "a/b, lower case",
    "logs-{yyyy, lower case",
    "logs-{date}, a pattern such as",
    "logs-{YYYY.MM.DD}, year of the week"
  })
  void indexThatCannotBeMeantIsRefused(String index, String cause) {
    assertThatThrownBy(() -> IndexName.read(Section.of("opensearch", Map.of("index", index))))
        .hasMessageContaining(cause);
  }
}
