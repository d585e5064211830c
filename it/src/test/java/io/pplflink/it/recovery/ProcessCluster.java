package io.pplflink.it.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The cluster that {@code bin/cluster} starts: a job manager and two task managers. */
final class ProcessCluster implements AutoCloseable {
  private final Path folder;
  private final String address;

  ProcessCluster(Path parent) throws Exception {
    folder = Files.createDirectories(parent.resolve("cluster"));
    int port;
    try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    address = script("start", folder.toString(), Integer.toString(port)).get(0);
  }

  String address() {
    return address;
  }

  /** Runs Flink's own command on this cluster, to its end. */
  void flink(String... arguments) throws Exception {
    script(
        Stream.concat(Stream.of("flink", folder.toString()), Stream.of(arguments))
            .toArray(String[]::new));
  }

  String jobManagerLog() throws IOException {
    return Files.readString(folder.resolve("jobmanager.log"));
  }

  /** Sends SIGKILL to one that runs tasks. */
  void killABusyTaskManager() throws IOException {
    boolean first =
        Files.readString(folder.resolve("taskmanager-1.log")).contains("INITIALIZING to RUNNING");
    long pid =
        Long.parseLong(
            Files.readString(folder.resolve(first ? "taskmanager-1.pid" : "taskmanager-2.pid"))
                .strip());
    assertThat(ProcessHandle.of(pid).orElseThrow().destroyForcibly()).isTrue();
  }

  @Override
  public void close() throws Exception {
    script("stop", folder.toString());
  }

  private List<String> script(String... arguments) throws Exception {
    try (var command = new PplProcess(folder, "", "cluster", List.of(arguments))) {
      return command.finish();
    }
  }
}
