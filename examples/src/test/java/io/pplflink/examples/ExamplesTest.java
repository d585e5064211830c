package io.pplflink.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.cli.console.Streams;
import io.pplflink.internal.output.text.OutputStyle;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class ExamplesTest {
  private static final Path ROOT = Path.of(System.getProperty("project.root"));

  private static LocalKafka kafka;

  @TempDir Path folder;

  @BeforeAll
  static void startKafka() {
    kafka = LocalKafka.start();
  }

  @AfterAll
  static void stopKafka() {
    kafka.close();
  }

  private static String printedBy(Executable program, String input) throws Throwable {
    InputStream in = System.in;
    PrintStream out = System.out;
    var printed = new ByteArrayOutputStream();
    System.setIn(new ByteArrayInputStream(input.getBytes(UTF_8)));
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      program.execute();
    } finally {
      System.setIn(in);
      System.setOut(out);
    }
    return printed.toString(UTF_8);
  }

  @Test
  void demoPrintsWindowsWhoseColumnsDifferAndThenWritesThemInParts() throws Exception {
    var out = new StringWriter();
    var err = new StringWriter();
    Demo.run(kafka, new Streams(out, new PrintWriter(err), OutputStyle.ANY_WIDTH));
    assertThat(err.toString())
        .contains("10-01-00Z/  _SUCCESS  part-0.jsonl.zst\n")
        .contains("10-02-00Z/  _SUCCESS  part-0.jsonl.zst  part-1.jsonl.zst\n")
        .contains("\"rows\":12000,");

    assertThat(
            out.toString()
                .lines()
                .filter(line -> line.contains("service"))
                .map(line -> line.replace(" ", "").replaceFirst(".*service\\|", "")))
        .containsExactly(
            "error.kind|error.waited_ms",
            "error.code|error.kind|error.provider",
            "error.kind|error.retry|error.shard",
            "error.message|error.sku");
    assertThat(out.toString().lines().filter(line -> line.startsWith("(")))
        .containsOnly("(3 rows)");
  }

  @Test
  void kafkaJobWritesAFileForAWindowThatHasClosed() throws Exception {
    kafka.createTopic("app", 1);
    try (var producer = kafka.producer()) {
      producer
          .send(
              new ProducerRecord<>(
                  "app",
                  "{\"ts\":10,\"status\":500,\"service\":\"web\",\"error\":{\"kind\":\"io\"}}"))
          .get();
      producer.send(new ProducerRecord<>("app", "{\"ts\":68,\"status\":200}")).get();
    }
    var env =
        StreamExecutionEnvironment.createLocalEnvironment(
            1, new Configuration().set(RestOptions.BIND_ADDRESS, "127.0.0.1"));
    KafkaJob.build(env, kafka.bootstrapServers(), "app", folder.toString());
    Path file = folder.resolve("1970-01-01T00-00-00Z_1970-01-01T00-01-00Z.csv");

    JobClient job = env.executeAsync();
    try {
      for (int waits = 0; waits < 1200 && !Files.exists(file); waits++) {
        Thread.sleep(100);
      }
      assertThat(file).content().endsWith("web,io\n");
    } finally {
      job.cancel().get();
    }
  }

  @Test
  void querySetJobWritesAFolderForEachQuery() throws Exception {
    Path logs =
        Files.writeString(
            folder.resolve("app.log"),
            "level=warn trace_id=a duration_ms=2500\nlevel=warn trace_id=b duration_ms=3\n");
    var env =
        StreamExecutionEnvironment.createLocalEnvironment(
            1, new Configuration().set(RestOptions.BIND_ADDRESS, "127.0.0.1"));
    QuerySetJob.build(env, logs.toString(), folder.toString());

    env.execute();

    assertThat(folder.resolve("slow").toFile().listFiles())
        .singleElement(InstanceOfAssertFactories.FILE)
        .hasContent("{\"_query\":\"slow\",\"trace_id\":\"a\"}");
    assertThat(folder.resolve("levels").toFile().listFiles())
        .singleElement(InstanceOfAssertFactories.FILE)
        .hasContent("{\"_query\":\"levels\",\"n\":2,\"level\":\"warn\"}");
  }

  @Test
  void tableJobGoesOnInSql() throws Throwable {
    assertThat(printedBy(() -> TableJob.main(new String[0]), ""))
        .contains(" 20.0 |", "1 row in set");
  }

  @Test
  void embeddedPipelineFiltersAndMasks() throws Throwable {
    String lines =
        "{\"status\":200,\"user\":\"bob\"}\n{\"status\":503,\"user\":\"ann\",\"error\":{\"kind\":\"io\"}}";

    assertThat(printedBy(() -> EmbeddedPipeline.main(new String[0]), lines))
        .isEqualTo("{user=a***, error.kind=io}\n");
  }

  @Test
  void countLevelsPrintsItsTable() throws Throwable {
    Path logs =
        Files.writeString(
            folder.resolve("app.log"), "level=warn n=1\nlevel=info n=2\nlevel=warn n=3\n");

    assertThat(printedBy(() -> CountLevels.main(new String[] {logs.toString()}), ""))
        .isEqualTo("[count(), level]\n[1, info]\n[2, warn]\n");
  }

  @Test
  void everySnippetOfTheJavaPageIsFromAnExample() throws IOException {
    var programs = new StringBuilder();
    for (String name :
        List.of("CountLevels", "KafkaJob", "QuerySetJob", "TableJob", "EmbeddedPipeline")) {
      programs.append(
          Files.readString(
              ROOT.resolve("examples/src/main/java/io/pplflink/examples/" + name + ".java")));
    }

    assertThat(
            Pattern.compile("(?s)```java(.*?)```")
                .matcher(Files.readString(ROOT.resolve("docs/java.md")))
                .results())
        .isNotEmpty()
        .allSatisfy(snippet -> assertThat(programs).containsIgnoringWhitespaces(snippet.group(1)));
  }
}
