package io.pplflink.internal.explorer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.pplflink.internal.config.Config;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;

/** An explorer on a free port of loopback, and a client for it. */
final class TestServer implements AutoCloseable {
  static final String TOKEN = "test-token";
  static final String PPL = "/_plugins/_ppl";
  private static final ObjectMapper JSON = new ObjectMapper();

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Explorer explorer;

  /** {@code DIR} in the configuration stands for the folder. */
  TestServer(Path folder, String yaml, int mostRows, int mostQueries) throws IOException {
    Path file =
        Files.writeString(folder.resolve("ppl.yaml"), yaml.replace("DIR", folder.toString()));
    explorer =
        Explorer.start(
            Config.load(file),
            new Configuration().set(CoreOptions.DEFAULT_PARALLELISM, 2),
            new ExplorerSettings(
                "127.0.0.1",
                0,
                List.of("logs.internal"),
                TOKEN,
                mostRows,
                mostQueries,
                List.of("--config", "ppl.yaml")),
            (query, plan, config, cluster) -> List.of());
  }

  /** Single quotes in the lines stand for double ones. */
  static void write(Path file, String... lines) throws IOException {
    Files.writeString(
        file,
        (String.join("\n", lines) + "\n").replace('\'', '"'),
        StandardOpenOption.CREATE,
        StandardOpenOption.APPEND);
  }

  static JsonNode json(String text) {
    try {
      return JSON.readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  int port() {
    return explorer.port();
  }

  /** With no token. */
  HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port() + path));
  }

  HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
    return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  HttpResponse<String> get(String path) throws Exception {
    return send(request(path).header("Authorization", "Bearer " + TOKEN));
  }

  HttpResponse<String> post(String path, HttpRequest.BodyPublisher body) throws Exception {
    return send(request(path).header("Authorization", "Bearer " + TOKEN).POST(body));
  }

  HttpResponse<String> post(String path, Map<String, ?> body) throws Exception {
    return post(path, HttpRequest.BodyPublishers.ofByteArray(JSON.writeValueAsBytes(body)));
  }

  HttpResponse<String> query(String path, String query) throws Exception {
    return post(path, Map.of("query", query));
  }

  /** The last update of each type that a search which ends gives the page. */
  JsonNode search(Map<String, ?> body) throws Exception {
    var last = JSON.createObjectNode();
    HttpResponse<String> response = post("/api/search", body);
    response
        .body()
        .lines()
        .map(TestServer::json)
        .forEach(update -> last.set(update.path("type").asText(), update));
    assertThat(last.has("done")).as(response.body()).isTrue();
    return last;
  }

  /** Sends a request over a connection of its own, with exactly these headers besides the token. */
  Tab open(String path, Map<String, ?> body, String... headers) throws IOException {
    byte[] bytes = JSON.writeValueAsBytes(body);
    var socket = new Socket(InetAddress.getLoopbackAddress(), port());
    // In HTTP/1.0 the answer comes without chunks.
    String head =
        "POST %s HTTP/1.0\r\nAuthorization: Bearer %s\r\nContent-Length: %d\r\n%s\r\n\r\n"
            .formatted(path, TOKEN, bytes.length, String.join("\r\n", headers));
    socket.getOutputStream().write(head.getBytes(UTF_8));
    socket.getOutputStream().write(bytes);
    return new Tab(
        socket, new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)));
  }

  Tab watch(Map<String, ?> body) throws IOException {
    return open("/api/search", body, "Host: localhost");
  }

  void awaitRunning(int queries) throws Exception {
    while (json(get("/api/catalog").body()).path("running").asInt() != queries) {
      Thread.sleep(50);
    }
  }

  @Override
  public void close() {
    explorer.close();
  }

  /** A connection that stays open, as that of a browser's tab does. */
  record Tab(Socket socket, BufferedReader lines) implements AutoCloseable {
    int status() throws IOException {
      return Integer.parseInt(lines.readLine().split(" ", 3)[1]);
    }

    /** The next update of a type. */
    JsonNode next(String type) throws IOException {
      return next(type, update -> true);
    }

    JsonNode next(String type, Predicate<JsonNode> wanted) throws IOException {
      List<String> passed = new ArrayList<>();
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        JsonNode update = line.startsWith("{") ? json(line) : JSON.nullNode();
        if (update.path("type").asText().equals(type) && wanted.test(update)) {
          return update;
        }
        passed.add(line);
      }
      throw new AssertionError("the answer ended with no such " + type + ": " + passed);
    }

    @Override
    public void close() throws IOException {
      socket.close();
    }
  }
}
