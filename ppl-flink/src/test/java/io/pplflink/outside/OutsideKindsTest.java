package io.pplflink.outside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.pplflink.Ppl;
import io.pplflink.PplResult;
import io.pplflink.PplSource;
import io.pplflink.WindowedSink;
import io.pplflink.internal.execution.RecordSummary;
import io.pplflink.spi.ResultRow;
import io.pplflink.spi.SinkFactory;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.runtime.testutils.MiniClusterResourceConfiguration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.apache.flink.util.TemporaryClassLoaderContext;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutsideKindsTest {
  @RegisterExtension
  static final MiniClusterExtension CLUSTER =
      new MiniClusterExtension(
          new MiniClusterResourceConfiguration.Builder().setNumberSlotsPerTaskManager(2).build());

  private static final WindowedSink MEMORY = WindowedSink.of("memory");

  private final StreamExecutionEnvironment env =
      StreamExecutionEnvironment.getExecutionEnvironment(
          new Configuration()
              .set(PipelineOptions.GENERIC_TYPES, false)
              .set(PipelineOptions.AUTO_WATERMARK_INTERVAL, Duration.ofMillis(1)));

  @BeforeEach
  void forgetRows() {
    MemorySink.WRITTEN.clear();
    MemorySink.DEAD.clear();
  }

  private static PplSource source(String... splits) {
    return PplSource.of("scripted")
        .option("scripted.splits", List.of(splits))
        .option("format", "logfmt");
  }

  private static PplSource endless(String... splits) {
    return source(splits).option("scripted.bounded", false).option("idle", "0");
  }

  private static String at(String... times) {
    return Stream.of(times)
        .map(time -> time.equals(ScriptedSource.WAIT) ? time : "ts=2026-03-01T10:" + time + "Z")
        .collect(Collectors.joining("\n"));
  }

  private JobExecutionResult run(PplSource source, String commands, WindowedSink sink)
      throws Exception {
    env.enableCheckpointing(100);
    Ppl.create()
        .source("logs", source)
        .query("source=logs | " + commands)
        .sinkTo(env, sink, MEMORY.option("memory.dead", true));
    return env.execute();
  }

  private static Stream<String> written() {
    return MemorySink.WRITTEN.stream().map(ResultRow::json);
  }

  private static Stream<String> dead() {
    return MemorySink.DEAD.stream().map(row -> row.fields().values().toString());
  }

  @Test
  void recordsOfASourceWithAnEndComeInTheOrderOfSplitsAndOffsets() {
    var ppl = Ppl.create().source("logs", source("n=3\nn=1", "n=2").field("n", "int"));

    try (PplResult result = ppl.query("source=logs | head 3").collect()) {
      assertThat(result).containsExactly(List.of(3L), List.of(1L), List.of(2L));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void malformedAndRefusedRowsAreDeadLetters(boolean chained) throws Exception {
    if (!chained) {
      env.disableOperatorChaining();
    }
    var source = source("n=1\nn=two\nn=3").field("n", "int").option("on_malformed", "dead-letter");

    var job = run(source, "fields n", MEMORY.option("memory.refuse", "3"));

    assertThat(written()).containsExactly("{\"n\":1}");
    assertThat(dead())
        .containsExactlyInAnyOrder(
            "[malformed, 'n' is declared int, but is \"two\", logs, split s0, offset 1, n=two]",
            "[refused, it holds 3, the memory sink 'sink', {\"n\":3}]");
    assertThat(RecordSummary.line(job.getAllAccumulatorResults(), false))
        .isEqualTo("Records: 3 read, 0 filtered, 2 dead, 0 tombstones, 0 expired, 1 written");
  }

  @Test
  void windowWaitsForTheSlowestSplitAndThenTurnsRecordsAway() throws Exception {
    var source =
        endless(
            at("00:10", "00:50", "01:30", "01:40"), at("00:20", "01:10", "01:20", "WAIT", "00:30"));

    run(source, "window 1m | stats count() as n | fields n", MEMORY);

    assertThat(MemorySink.WRITTEN)
        .extracting(
            row -> row.fields().get("n"),
            row -> row.windowStart().orElseThrow().toString(),
            row -> row.windowEnd().orElseThrow().toString())
        .containsExactlyInAnyOrder(
            tuple(3L, "2026-03-01T10:00:00Z", "2026-03-01T10:01:00Z"),
            tuple(4L, "2026-03-01T10:01:00Z", "2026-03-01T10:02:00Z"));
    assertThat(dead()).singleElement().asString().contains("late", "split s1, offset 4");
  }

  @Test
  void sortedRowsReachTheSinkInOrder() throws Exception {
    run(source("n=2\nn=3", "n=1").field("n", "int"), "sort - n", MEMORY);

    assertThat(written()).containsExactly("{\"n\":3}", "{\"n\":2}", "{\"n\":1}");
  }

  @Test
  void onlyASinkThatTakesChangesGetsThem() throws Exception {
    var source = endless("k=a\nk=a");
    String commands = "stats count() as n by k";
    assertThatThrownBy(() -> run(source, commands, MEMORY)).hasMessageContaining("keep changing");

    run(source, commands, WindowedSink.of("upserting"));

    assertThat(MemorySink.WRITTEN)
        .allMatch(row -> row.changeKey().orElseThrow().equals("{\"k\":\"a\"}") && !row.isDeleted());
    assertThat(written()).last().isEqualTo("{\"n\":2,\"k\":\"a\"}");
  }

  private List<String> ids(PplSource source, String commands, int tasks) throws Exception {
    forgetRows();
    env.setParallelism(tasks);
    run(source, commands, WindowedSink.of("upserting"));
    return MemorySink.WRITTEN.stream().map(row -> row.id().orElseThrow()).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
    fields k;                                            3
    eval a = array(1, 1) | mvexpand a | fields a;        6
    fields k | append [source=logs | fields k];          6
    fields k | join max=0 k [source=logs | fields k];    9
    sort k | fields k;                                   3
    window 1m | stats count() as n by k | fields n;      2
    """)
  void equalRowsHaveIdsOfTheirOwnWhichStayTheSame(String commands, int rows) throws Exception {
    var source = source("k=a ts=1\nk=a ts=1", "k=a ts=61");

    List<String> first = ids(source, commands, 1);

    assertThat(first).hasSize(rows).doesNotHaveDuplicates();
    assertThat(ids(source, commands, 2)).containsExactlyInAnyOrderElementsOf(first);
  }

  @Test
  void groupKeepsItsIdWhenItsValuesChangeAndARecordDoesNot() throws Exception {
    String sums = "window 1m | stats sum(n) by k";

    assertThat(ids(source("k=a n=1 ts=1"), sums, 1))
        .isEqualTo(ids(source("k=a n=2 ts=1"), sums, 1));
    assertThat(ids(source("n=1"), "fields n", 1)).isNotEqualTo(ids(source("n=2"), "fields n", 1));
  }

  @Test
  void unknownKindOrOptionGetsAllThatAreKnownAndTheNearest() {
    assertThatThrownBy(() -> Ppl.create().source("logs", PplSource.of("scirpted")))
        .hasMessageContainingAll("kafka, path, scripted", "did you mean 'scripted'?");
    assertThatThrownBy(() -> run(source("n=1"), "fields n", MEMORY.option("memory.refus", "x")))
        .hasMessageContainingAll(
            "memory.refus", "did you mean 'refuse'? known here: 'dead', 'refuse'");
  }

  public static final class SecondKafka extends MemorySink.Kind {
    @Override
    public String identifier() {
      return "kafka";
    }
  }

  @Test
  void twoKindsCannotShareAnIdentifier(@TempDir Path jar) throws Exception {
    Path services = Files.createDirectories(jar.resolve("META-INF/services"));
    Files.writeString(services.resolve(SinkFactory.class.getName()), SecondKafka.class.getName());

    try (var loader =
            new URLClassLoader(new URL[] {jar.toUri().toURL()}, getClass().getClassLoader());
        var unused = TemporaryClassLoaderContext.of(loader)) {
      assertThatThrownBy(() -> run(source("n=1"), "fields n", MEMORY))
          .hasMessageContainingAll(
              "two kinds of sink are called 'kafka'", "KafkaSinkFactory", "SecondKafka");
    }
  }
}
