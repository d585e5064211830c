package io.pplflink.it.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.it.Broker;
import io.pplflink.it.recovery.Folders;
import io.pplflink.it.recovery.Traffic;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@OnRealServices
@Timeout(240)
class NewestJdkTest {
  @TempDir Path folder;

  @Test
  void theMainJobRunsOnJdk25AndTheJvmWarnsOfNothing() throws Exception {
    Traffic traffic = Traffic.onNewTopic(Broker.shared(), id -> "\"kind\":" + id % 2);
    traffic.configure(folder, "out: {path: out}");
    traffic.send(0, 1000);
    traffic.closeWindows();
    Map<String, String> environment =
        Map.of(
            "JAVA_HOME",
            Server.installed("jdk-25/lib/jvm").toString(),
            "PPL_JAVA_OPTS",
            "-Xshare:auto -showversion");
    List<String> command =
        List.of(
            FlinkDistribution.ROOT.resolve("bin/ppl").toString(),
            "run",
            "-c",
            "ppl.yaml",
            "--sink",
            "out",
            "--checkpoint-dir",
            "state",
            "--checkpoint-interval",
            "1s",
            "source=logs | window 1m");

    try (var job = new Server(folder, environment, command)) {
      job.await(
          "the window is committed", () -> Folders.lines(folder.resolve("out")).size() == 1000);
      job.stop();

      assertThat(job.log())
          .contains("version \"25", "Stopped with the savepoint")
          .doesNotContainIgnoringCase("warning");
    }
  }
}
