package io.pplflink.examples;

import io.pplflink.Ppl;
import io.pplflink.PplSource;
import io.pplflink.WindowedSink;
import io.pplflink.internal.execution.EmbeddedCluster;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.FileUtils;

/**
 * The demo's second half: every record of its topic as windows in parts, and what the folder then
 * holds.
 */
final class DemoParts {
  private static final String QUERY = "source=logs | window 1m";

  private DemoParts() {}

  static void show(String servers, String topic, PrintWriter out) throws Exception {
    out.println(
        "\nNow two tasks write every record to a folder, with layout: parts.\n\n  " + QUERY + "\n");
    Path folder = Files.createTempDirectory("ppl-demo");
    try {
      StreamExecutionEnvironment env =
          StreamExecutionEnvironment.createLocalEnvironment(2, EmbeddedCluster.onLoopback());
      Ppl.create()
          .source("logs", PplSource.kafka(servers, topic).option("kafka.end", "latest"))
          .query(QUERY)
          .sinkTo(env, WindowedSink.files(folder.toString()).layout("parts").compression("zstd"));
      env.execute();
      List<Path> windows = entriesOf(folder);
      for (Path window : windows) {
        out.println(
            window.getFileName()
                + "/  "
                + entriesOf(window).stream()
                    .map(file -> file.getFileName().toString())
                    .collect(Collectors.joining("  ")));
      }
      out.println(
          "\nOnly the busy minute has several parts. _SUCCESS comes last, and says what they hold:\n");
      out.print(Files.readString(windows.get(DemoLogs.BUSY_MINUTE).resolve("_SUCCESS")));
    } finally {
      FileUtils.deleteDirectory(folder.toFile());
    }
  }

  private static List<Path> entriesOf(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    }
  }
}
