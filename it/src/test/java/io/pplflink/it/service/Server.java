package io.pplflink.it.service;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.it.Eventually;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** A program that {@code .ci/install-services} has installed, running with its output in a file. */
public final class Server implements AutoCloseable {
  private final Process process;
  private final Path log;

  public Server(Path folder, Map<String, String> environment, List<String> command)
      throws IOException {
    log = Files.createTempFile(Files.createDirectories(folder), "server", ".log");
    var builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().putAll(environment);
    process = builder.start();
  }

  /** A path below the folder of the installed services. */
  public static Path installed(String path) {
    Path found = Path.of(System.getProperty("ppl.services"), path);
    assertThat(found).as("installed by .ci/install-services").exists();
    return found;
  }

  public static int freePort() throws IOException {
    try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }

  /** The body of a successful GET on loopback; empty if there is none. */
  public static String get(int port, String path) {
    try (InputStream body = URI.create("http://127.0.0.1:" + port + path).toURL().openStream()) {
      return new String(body.readAllBytes(), UTF_8);
    } catch (IOException notYet) {
      return "";
    }
  }

  /** Waits for something that the program must not end before. */
  public void await(String what, Callable<Boolean> condition) throws Exception {
    Eventually.holds(
        what,
        () -> {
          boolean alive = process.isAlive();
          boolean holds = condition.call();
          assertThat(alive || holds).as(() -> "ended before " + what + ": " + log()).isTrue();
          return holds;
        });
  }

  public String log() {
    try {
      return Files.readString(log, ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sends SIGTERM, and waits. */
  public void stop() {
    process.destroy();
    process.onExit().join();
  }

  /** Sends SIGKILL. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
