package io.pplflink.it.sink;

import static io.pplflink.it.sink.SinkJobs.await;
import static io.pplflink.it.sink.SinkJobs.stop;
import static io.pplflink.it.sink.SinkJobs.total;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pplflink.WindowedSink;
import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.execution.RecordSummary;
import io.pplflink.internal.execution.RunningJob;
import io.pplflink.internal.runtime.metrics.RecordCount;
import io.pplflink.it.WindowReader;
import io.pplflink.it.fault.TroubledFileSystem;
import io.pplflink.it.stream.NoticeLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.util.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** What a folder sink has taken gets its name, or the job says that it does not. */
@Timeout(180)
@ParameterizedClass
@CsvSource({"file, false", "parts, false", "parts, true"})
class FolderDeliveryTest {
  private static final String QUERY = "source=logs | where isnull(clock) | window 1m | fields n";
  private static final String FROM = "execution.state-recovery.path=";

  @RegisterExtension final SinkJobs jobs = new SinkJobs(2);
  private final String layout;
  private final boolean appends;
  @TempDir Path folder;

  /** Only in a plain local folder are parts appended to, rather than kept in state. */
  FolderDeliveryTest(String layout, boolean appends) {
    this.appends = appends;
    this.layout = layout;
  }

  @Test
  void aRowThatReachesTheSinkAfterItsWindowIsADeadLetter() throws Exception {
    // A source whose rows take two ways cannot tell which of its records are late.
    String query = "source=logs | where n > 0 | appendpipe [where n < 0] | window 1m | fields n";
    RunningJob job =
        jobs.start(query, sink(layout), WindowedSink.files(folder.resolve("dead").toString()));
    sendFirstWindow();
    await(job, "the window is committed", () -> !lines("out").isEmpty());

    jobs.send(2, n -> "{'ts':2,'n':" + (4 + n) + "}");

    await(job, "both are dead letters", () -> lines("dead").size() >= 2);
    stop(job, folder);
    assertThat(lines("dead")).containsExactlyInAnyOrder(letter(4), letter(5));
    assertThat(lines("out")).containsExactly("{\"n\":1}");
    assertThat(RecordCount.DEAD.in(job.accumulators())).isEqualTo(2);
    assertThat(RecordCount.WRITTEN.in(job.accumulators())).isEqualTo(1);
  }

  @Test
  void aHiddenFileThatIsDeletedBeforeItsCheckpointIsWrittenAgain() throws Exception {
    RunningJob job = startUntilAFileIsHidden();

    deleteHiddenFiles("out");

    assertThatThrownBy(() -> savepoint(job)).isInstanceOf(ExecutionException.class);
    await(
        job,
        "it is written again",
        () -> !hiddenFiles("out").isEmpty() && total(job, "windowsOut") == 1);
    stop(job, folder);
    assertThat(lines("out")).containsExactly("{\"n\":1}");
  }

  @Test
  void aHiddenFileThatIsDeletedAfterItsCheckpointFailsTheJobAndIsNamed() throws Exception {
    RunningJob job = startUntilAFileIsHidden();
    savepoint(job);

    deleteHiddenFiles("out");

    try (var notices = new NoticeLog()) {
      assertThatThrownBy(() -> stop(job, folder)).isInstanceOf(PplException.class);
      assertThat(notices.text()).contains("1970-01-01T00-00-00Z_1970-01-01T00-01-00Z", "are lost");
    }
    assertThat(lines("out")).isEmpty();
  }

  @Test
  void aRunThatFindsAHiddenFileOfItsSavepointGoneSaysSoAndCanGoOn() throws Exception {
    RunningJob first = startUntilAFileIsHidden();
    jobs.set(
        FROM + savepoint(first),
        "execution.checkpointing.interval=300ms",
        "execution.checkpointing.min-pause=0s");
    first.cancel();
    Path hidden = hiddenFiles("out").get(0);
    Files.delete(hidden);
    jobs.send(1, n -> "{'ts':71,'n':2}");
    jobs.advanceTo(130);

    if (layout.equals("parts")) {
      // The window's folder shows that nobody has moved it away.
      assertThatThrownBy(jobs.start(QUERY, sink(layout))::await)
          .hasMessageContaining("part-0.jsonl' are lost");
      Files.delete(hidden.getParent());
    }
    try (var notices = new NoticeLog()) {
      await(
          jobs.start(QUERY, sink(layout)),
          "the next window is committed",
          () -> !lines("out").isEmpty());
      assertThat(notices.text())
          .contains("1970-01-01T00-00-00Z_1970-01-01T00-01-00Z", "its rows are lost");
    }
    assertThat(lines("out")).containsExactly("{\"n\":2}");
  }

  @Test
  void anOpenWindowOutlivesTheLossOfItsHiddenFilesOrTheJobNamesThem() throws Exception {
    jobs.send(1, n -> "{'ts':1,'n':1}");
    RunningJob first = jobs.start(QUERY, sink(layout));
    await(first, "the record is read", () -> total(first, "read") == 1);
    jobs.set(FROM + stop(first, folder));
    FileUtils.deleteDirectory(folder.resolve("out").toFile());
    jobs.advanceTo(70);

    RunningJob second = jobs.start(QUERY, sink(layout));

    if (appends) {
      assertThatThrownBy(second::await)
          .hasMessageContainingAll("rows of an open window are lost", ".inprogress.");
    } else {
      await(second, "the window is committed", () -> lines("out").equals(List.of("{\"n\":1}")));
    }
  }

  @Test
  void anotherLayoutIsRefusedOverASavepoint() throws Exception {
    jobs.send(1, n -> "{'ts':1,'n':1}");
    RunningJob job = jobs.start(QUERY, sink(layout));
    await(job, "the record is read", () -> total(job, "read") == 1);
    jobs.set(FROM + stop(job, folder));

    assertThatThrownBy(() -> jobs.start(QUERY, sink(layout.equals("file") ? "parts" : "file")))
        .isInstanceOf(PplException.class)
        .hasMessageContaining("the sink's layout has changed");
  }

  @Test
  void theSummariesOfTwoRunsAccountForEveryRecordOnce() throws Exception {
    jobs.send(100, n -> n % 10 == 0 ? "{'ts':'soon'}" : "{'ts':1,'n':" + n + "}");
    RunningJob first = jobs.start(QUERY, sink(layout));
    await(first, "all are read", () -> total(first, "read") == 100);
    jobs.set(FROM + stop(first, folder), "parallelism.default=2");
    jobs.send(20, n -> "{'ts':2,'n':0}");
    jobs.advanceTo(70);
    RunningJob second = jobs.start(QUERY, sink(layout));
    await(
        second,
        "the window is committed",
        () -> total(second, "read") == 24 && lines("out").size() == 110);
    stop(second, folder);

    assertThat(RecordSummary.line(first.accumulators(), false))
        .isEqualTo("Records: 100 read, 0 filtered, 10 dead, 0 tombstones, 0 expired, 0 written");
    assertThat(RecordSummary.line(second.accumulators(), false))
        .isEqualTo("Records: 24 read, 4 filtered, 0 dead, 0 tombstones, 0 expired, 110 written");
  }

  private static String letter(int n) {
    return "{'kind':'late','origin':'whole windows','reason':'it was due at 1970-01-01T00:01:00Z, which had passed','record':'{\\'n\\':%d}'}"
        .formatted(n)
        .replace('\'', '"');
  }

  private void sendFirstWindow() {
    jobs.send(1, n -> "{'ts':1,'n':1}");
    jobs.advanceTo(70);
  }

  private RunningJob startUntilAFileIsHidden() throws Exception {
    sendFirstWindow();
    RunningJob job = jobs.set(SinkJobs.NO_COMMITS).start(QUERY, sink(layout));
    await(job, "the window is written", () -> total(job, "windowsOut") == 1);
    return job;
  }

  /** A savepoint of a job that goes on commits nothing. */
  private String savepoint(RunningJob job) throws Exception {
    return job.client()
        .triggerSavepoint(folder.toUri().toString(), SavepointFormatType.CANONICAL)
        .get();
  }

  private WindowedSink sink(String inLayout) {
    return WindowedSink.files(
            (appends ? "" : TroubledFileSystem.SCHEME + ":") + folder.resolve("out"))
        .option("layout", inLayout);
  }

  private List<String> lines(String sink) {
    return WindowReader.all(folder.resolve(sink)).values().stream().flatMap(List::stream).toList();
  }

  private List<Path> hiddenFiles(String sink) throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve(sink))) {
      return files.filter(file -> file.toString().contains(".inprogress.")).toList();
    }
  }

  private void deleteHiddenFiles(String sink) throws IOException {
    assertThat(hiddenFiles(sink)).hasSize(1);
    Files.delete(hiddenFiles(sink).get(0));
  }
}
