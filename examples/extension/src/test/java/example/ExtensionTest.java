package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.pplflink.Ppl;
import io.pplflink.PplSource;
import io.pplflink.WindowedSink;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExtensionTest {
  @Test
  void bracketedLinesBecomeSentences(@TempDir Path folder) throws Exception {
    Path log =
        Files.write(
            folder.resolve("app.log"),
            List.of("[10:00] [ERROR] timed out", "[10:01] [INFO] started", "[10:02] [ERROR] lost"));
    var env =
        StreamExecutionEnvironment.createLocalEnvironment(
            1, Configuration.fromMap(Map.of("rest.bind-address", "127.0.0.1")));

    Ppl.create()
        .source("logs", PplSource.file(log.toString()).option("format", "bracketed"))
        .query("source=logs | stats count() as n by level | sort level")
        .sinkTo(
            env,
            WindowedSink.of("sentences")
                .option("sentences.folder", folder)
                .option("sentences.text", "{n} at {level}"));
    env.execute();

    assertEquals(
        List.of("2 at ERROR", "1 at INFO"), Files.readAllLines(folder.resolve("task-0.txt")));
  }
}
