package io.pplflink.it.fault;

import io.pplflink.examples.LocalKafka;
import io.pplflink.internal.execution.EmbeddedCluster;
import java.nio.file.Path;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Whatever faults a job meets, its result and its dead letters together are its input, and no
 * record is late that was in order within its partition. {@code -Dppl.seeds=FIRST-LAST} chooses the
 * seeds, as {@code bin/soak} does.
 */
@Timeout(600)
class FaultTest {
  // Its own broker, which it can restart.
  private static LocalKafka kafka;
  private static EmbeddedCluster cluster;

  @BeforeAll
  static void start() {
    kafka = LocalKafka.start();
    cluster = ScenarioJob.newCluster();
  }

  @AfterAll
  static void stop() {
    cluster.close();
    kafka.close();
  }

  static Stream<Scenario> scenarios() {
    String[] range = System.getProperty("ppl.seeds", "1-3").split("-", 2);
    return LongStream.rangeClosed(Long.parseLong(range[0]), Long.parseLong(range[range.length - 1]))
        .mapToObj(Scenario::of);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("scenarios")
  void noRecordIsLostDoubledOrWronglyLate(
      Scenario scenario, @TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws Exception {
    System.out.println(scenario);
    try (var run = new ScenarioRun(scenario, kafka, cluster, folder)) {
      run.run();
    }
  }
}
