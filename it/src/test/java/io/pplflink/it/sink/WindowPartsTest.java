package io.pplflink.it.sink;

import static io.pplflink.it.sink.SinkJobs.await;
import static io.pplflink.it.sink.SinkJobs.counts;
import static io.pplflink.it.sink.SinkJobs.stop;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.pplflink.WindowedSink;
import io.pplflink.internal.execution.RunningJob;
import io.pplflink.it.Broker;
import io.pplflink.it.WindowReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With {@code layout: parts}, three tasks share the work of one window. */
@Timeout(180)
class WindowPartsTest {
  private static final int ROWS = 60_000;
  private static final String QUERY =
      "source=logs | window 1m | where isnull(clock) | fields - ts, window_*";
  private static final String WINDOW = "1970-01-01T00-00-00Z_1970-01-01T00-01-00Z";
  private static final ObjectMapper JSON = new ObjectMapper();

  @RegisterExtension final SinkJobs jobs = new SinkJobs(3);
  @RegisterExtension final SinkJobs jobsWithOneReader = new SinkJobs(1);
  private final Broker broker = Broker.shared();
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noTaskWritesMoreThanHalfOfALargeWindowAndEachPartHasAllItsColumns(boolean oneReader)
      throws Exception {
    SinkJobs source = oneReader ? jobsWithOneReader : jobs;
    sendWindow(source, ROWS);

    RunningJob job = source.start(QUERY, csvParts());

    JsonNode success = awaitSuccess(job);
    assertSharedEvenly(job);
    assertThat(success.get("rows").asInt()).isEqualTo(ROWS);
    assertThat(success.get("columns").findValuesAsText("name")).containsExactly("n", "rare");
    assertThat(window().toFile().list())
        .containsExactlyInAnyOrder("_SUCCESS", "part-0.csv", "part-1.csv", "part-2.csv");
    List<String> rows = new ArrayList<>();
    for (JsonNode part : success.get("parts")) {
      List<String> lines = Files.readAllLines(window().resolve(part.get("name").asText()));
      assertThat(lines.get(0)).isEqualTo("n,rare");
      assertThat(lines.size() - 1).isEqualTo(part.get("rows").asInt());
      rows.addAll(lines.subList(1, lines.size()));
    }
    assertEachOnce(rows.stream().map(row -> Integer.valueOf(row.substring(0, row.indexOf(',')))));
  }

  @Test
  void jsonLinesAreAppendedToThePartsOfAllTasks() throws Exception {
    sendWindow(jobs, ROWS);

    RunningJob job = jobs.start(QUERY + " | fields n", csvParts().format("jsonl"));

    assertThat(awaitSuccess(job).get("parts")).hasSize(3);
    assertSharedEvenly(job);
    assertEachOnce(
        WindowReader.all(folder).get(WINDOW).stream()
            .map(row -> Integer.valueOf(row.replaceAll("\\D", ""))));
  }

  @ParameterizedTest
  @CsvSource({"csv, 301", "jsonl, 300"})
  void aSmallWindowIsOnePartAlthoughThreeTasksReadIt(String format, int lines) throws Exception {
    sendWindow(jobs, 300);

    JsonNode success = awaitSuccess(jobs.start(QUERY, csvParts().format(format)));

    assertThat(success.get("rows").asInt()).isEqualTo(300);
    assertThat(window().toFile().list()).containsExactlyInAnyOrder("_SUCCESS", "part-0." + format);
    assertThat(Files.readAllLines(window().resolve("part-0." + format))).hasSize(lines);
  }

  @Test
  void aSortedWindowIsOnePartInItsOrder() throws Exception {
    int rows = ROWS / 2;
    sendWindow(jobs, rows);

    awaitSuccess(jobs.start(QUERY + " | sort - n | fields n", csvParts()));

    assertThat(window().toFile().list()).containsExactlyInAnyOrder("_SUCCESS", "part-0.csv");
    assertThat(
            Files.readAllLines(window().resolve("part-0.csv")).stream()
                .skip(1)
                .mapToInt(Integer::parseInt)
                .toArray())
        .isEqualTo(IntStream.range(0, rows).map(n -> rows - 1 - n).toArray());
  }

  @Test
  void jsonRowsGoToKafkaFromEveryTaskWithoutWaitingForTheirWindow() throws Exception {
    String out = broker.newTopic("parts", 2);
    jobs.send(ROWS, WindowPartsTest::record);

    RunningJob job =
        jobs.start(QUERY, WindowedSink.kafka(broker.servers(), out).option("layout", "parts"));

    await(job, "all rows are committed", () -> broker.committed(out).size() >= ROWS);
    assertSharedEvenly(job);
    stop(job, folder);
    List<Integer> numbers = new ArrayList<>();
    for (var message : broker.committed(out)) {
      assertThat(new String(message.headers().lastHeader("window_end").value(), UTF_8))
          .isEqualTo("1970-01-01T00:01:00Z");
      numbers.add(JSON.readTree(message.value()).get("n").asInt());
    }
    assertEachOnce(numbers.stream());
  }

  @Test
  void jdbcTablesGoToKafkaFromEveryTaskWithTheWholeWindowsSchemaAndTotal() throws Exception {
    String out = broker.newTopic("parts", 2);
    sendWindow(jobs, ROWS);

    RunningJob job =
        jobs.start(
            QUERY,
            WindowedSink.kafka(broker.servers(), out).format("jdbc").option("layout", "parts"));

    await(job, "all rows are written", () -> SinkJobs.total(job, "recordsOut") >= ROWS);
    assertSharedEvenly(job);
    stop(job, folder);
    List<Integer> numbers = new ArrayList<>();
    for (String message : broker.committedValues(out)) {
      JsonNode table = JSON.readTree(message);
      assertThat(table.get("schema").findValuesAsText("name")).containsExactly("n", "rare");
      assertThat(table.get("total").asInt()).isEqualTo(ROWS);
      assertThat(table.get("size").asInt()).isEqualTo(table.get("datarows").size());
      table.get("datarows").forEach(row -> numbers.add(row.get(0).asInt()));
    }
    assertEachOnce(numbers.stream());
  }

  private static void assertSharedEvenly(RunningJob job) {
    assertThat(counts(job, "recordsOut"))
        .filteredOn(rows -> rows > 0)
        .hasSize(3)
        .allMatch(rows -> rows <= ROWS / 2);
  }

  private static void assertEachOnce(Stream<Integer> numbers) {
    assertThat(numbers.mapToInt(n -> n).sorted().toArray())
        .isEqualTo(IntStream.range(0, ROWS).toArray());
  }

  private static void sendWindow(SinkJobs to, int rows) {
    to.send(rows, WindowPartsTest::record);
    to.advanceTo(70);
  }

  /** One task alone sees the field {@code rare}. */
  private static String record(int n) {
    return "{'ts':" + (1 + n / 2000) + ",'n':" + n + (n == 7 ? ",'rare':1}" : "}");
  }

  private WindowedSink csvParts() {
    return WindowedSink.files(folder.toString()).format("csv").option("layout", "parts");
  }

  private Path window() {
    return folder.resolve(WINDOW);
  }

  private JsonNode awaitSuccess(RunningJob job) throws Exception {
    Path success = window().resolve("_SUCCESS");
    await(job, "the window is committed", () -> Files.exists(success));
    return JSON.readTree(success.toFile());
  }
}
