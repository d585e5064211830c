package io.pplflink.it.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An S3 store on loopback, with the bucket {@code logs}. */
final class SeaweedFs implements AutoCloseable {
  private static final String IDENTITIES =
      """
      {"identities": [{"name": "test", "credentials": [{"accessKey": "key", "secretKey": "secret"}],
                       "actions": ["Admin", "Read", "Write", "List"]}]}""";

  private final Path folder;
  private final Map<String, Integer> ports = new LinkedHashMap<>();
  private Server server;

  SeaweedFs(Path folder) throws Exception {
    this.folder = Files.createDirectories(folder);
    Files.writeString(folder.resolve("identities.json"), IDENTITIES);
    for (String part : List.of("master", "volume", "filer", "s3")) {
      ports.put(part + ".port", Server.freePort());
      ports.put(part + ".port.grpc", Server.freePort());
    }
    start();
    put("buckets/logs/.keep", "-".getBytes(UTF_8));
  }

  /** All that a user has to give. */
  List<String> options() {
    return List.of(
        "-Ds3.endpoint=http://127.0.0.1:" + ports.get("s3.port"),
        "-Ds3.access-key=key",
        "-Ds3.secret-key=secret");
  }

  /** Writes an object through the store's own file API, once that takes it. */
  void put(String path, byte[] content) throws Exception {
    var request =
        HttpRequest.newBuilder(
                URI.create("http://127.0.0.1:" + ports.get("filer.port") + "/" + path))
            .PUT(HttpRequest.BodyPublishers.ofByteArray(content))
            .build();
    HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    server.await(
        "the store takes " + path,
        () -> client.send(request, HttpResponse.BodyHandlers.discarding()).statusCode() == 201);
  }

  boolean has(String key) {
    return !Server.get(ports.get("filer.port"), "/buckets/logs/" + key).isEmpty();
  }

  void restart() throws Exception {
    server.close();
    start();
  }

  @Override
  public void close() {
    server.close();
  }

  private void start() throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Server.installed("seaweedfs/bin/weed").toString(),
                "server",
                "-dir=" + folder,
                "-ip=127.0.0.1",
                "-ip.bind=127.0.0.1",
                "-s3",
                "-s3.port.iceberg=0",
                "-s3.config=identities.json",
                "-master.volumeSizeLimitMB=128",
                "-volume.max=40",
                "-volume.minFreeSpace=0"));
    ports.forEach((option, port) -> command.add("-" + option + "=" + port));
    server = new Server(folder, Map.of(), command);
    server.await("the store listens", () -> listens(ports.get("s3.port")));
  }

  private static boolean listens(int port) {
    try (var socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      return socket.isConnected();
    } catch (IOException notYet) {
      return false;
    }
  }
}
