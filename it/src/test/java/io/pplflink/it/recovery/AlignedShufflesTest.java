package io.pplflink.it.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.Ppl;
import io.pplflink.PplSource;
import io.pplflink.WindowedSink;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.graph.StreamEdge;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlignedShufflesTest {
  @ParameterizedTest
  @CsvSource({"file, 1", "file, 3", "parts, 1", "parts, 3"})
  void noBarrierOvertakesTheRowsOfAWindowThoughTheJobIsUnaligned(
      String layout, int tasks, @TempDir Path folder) throws IOException {
    Path log = Files.writeString(folder.resolve("logs.jsonl"), "{\"ts\":1,\"n\":1}\n");
    var env = new StreamExecutionEnvironment(new Configuration()).setParallelism(tasks);
    env.enableCheckpointing(1000).getCheckpointConfig().enableUnalignedCheckpoints();

    Ppl.create()
        .source("logs", PplSource.file(log.toString()).option("follow", true))
        .query("source=logs | window 1m | dedup id | stats count() by n")
        .sinkTo(
            env,
            WindowedSink.files(folder.resolve("out").toString()).option("layout", layout),
            WindowedSink.files(folder.resolve("dead").toString()));

    assertThat(
            env.getStreamGraph().getStreamNodes().stream()
                .flatMap(node -> node.getOutEdges().stream())
                .filter(edge -> !edge.getPartitioner().isPointwise()))
        .hasSizeGreaterThan(4)
        .filteredOn(StreamEdge::supportsUnalignedCheckpoints)
        .isEmpty();
  }
}
