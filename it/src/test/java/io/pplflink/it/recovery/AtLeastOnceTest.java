package io.pplflink.it.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.it.Broker;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class AtLeastOnceTest {
  @TempDir Path folder;

  @Test
  void jobWithNoCheckpointFolderTakesCheckpointsAndSaysThatItCannotResume() throws Exception {
    Broker broker = Broker.shared();
    String in = broker.newTopic("in", 1);
    String out = broker.newTopic("out", 1);
    broker.send(in, 0, "{'n':1}");
    Files.writeString(
        folder.resolve("ppl.yaml"),
        """
        sources: {logs: {kafka: {bootstrap_servers: '%1$s', topic: %2$s}}}
        sinks: {out: {kafka: {bootstrap_servers: '%1$s', topic: %3$s, delivery: at-least-once}}}
        """
            .formatted(broker.servers(), in, out));

    try (var job =
        PplProcess.ppl(
            folder, "run", "-c", "ppl.yaml", "--sink", "out", "--verbose", "source=logs")) {
      job.await("a checkpoint is taken", () -> job.errors().contains("Completed checkpoint"));
      job.await("the row is written", () -> !broker.committed(out).isEmpty());
      job.stop();
      assertThat(job.errors()).contains("warning: without --checkpoint-dir");
    }
  }
}
