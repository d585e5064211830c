package io.pplflink.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WebhookTest {
  @TempDir Path folder;

  @Test
  void webhookThatIsBusyAtFirstGetsEveryRowThatItWillTake() throws IOException {
    Queue<Integer> busy = new ConcurrentLinkedQueue<>(List.of(429, 503));
    Queue<String> taken = new ConcurrentLinkedQueue<>();
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/hunter2",
        exchange -> {
          String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
          int status = Objects.requireNonNullElse(busy.poll(), body.contains(":13}") ? 422 : 204);
          if (status == 204) {
            body.lines().forEach(taken::add);
          }
          exchange.sendResponseHeaders(status, -1);
          exchange.close();
        });
    List<String> rows = IntStream.range(0, 1200).mapToObj(n -> "{\"n\":" + n + "}").toList();
    Files.write(folder.resolve("logs.jsonl"), rows);
    Path config =
        Files.writeString(
            folder.resolve("ppl.yaml"),
            """
            sources: {logs: {path: logs.jsonl}}
            sinks:
              alerts: {http: {url: "http://127.0.0.1:%d/hunter2"}}
              dead: {path: dead}
            """
                .formatted(server.getAddress().getPort()));

    server.start();
    Invocation run;
    try {
      run =
          Invocation.of(
              "run", "-c", config, "--sink", "alerts", "--dead-letter", "dead", "source=logs");
    } finally {
      server.stop(0);
    }

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.err())
        .contains("1 row refused by the sink", "1 dead", "1199 written")
        .doesNotContain("hunter2");
    assertThat(taken)
        .containsExactlyInAnyOrderElementsOf(
            rows.stream().filter(row -> !row.equals(rows.get(13))).toList());
    try (Stream<Path> files = Files.list(folder.resolve("dead"))) {
      assertThat(files.toList())
          .singleElement()
          .satisfies(
              file ->
                  assertThat(file)
                      .hasContent(
                          """
                          {"kind":"refused","origin":"the http sink 'alerts'","reason":"the server answered HTTP 422","record":"{\\"n\\":13}"}
                          """));
    }
  }
}
