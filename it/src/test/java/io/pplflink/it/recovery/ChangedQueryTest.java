package io.pplflink.it.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pplflink.Ppl;
import io.pplflink.PplSource;
import io.pplflink.WindowedSink;
import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.execution.EmbeddedCluster;
import io.pplflink.internal.execution.RunningJob;
import io.pplflink.it.Eventually;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which changes of a query or its settings a savepoint restores into, and which it refuses. */
@Timeout(600)
class ChangedQueryTest {
  private static final Path RELEASED =
      Path.of(System.getProperty("project.root"), "it/src/test/savepoints");
  private static final Map<String, String> QUERIES =
      Map.of(
          "stats",
          "source=logs | where n > 0 | rename a as b, c as d | rex field=m '(?<host>\\\\w+)'"
              + " | eval k = lower(b), v = n * 2 | window 1m"
              + " | stats count() as a_name_that_takes_up_room, sum(v) as another_name_that_takes_up_room, max(n) by k, host",
          "sliding",
          "source=logs | window 5m slide=1m | dedup user",
          "sessions",
          "source=logs | window gap=30s | stats count()",
          "span",
          "source=logs | stats count() by span(ts, 1m)",
          "join",
          "source=logs | join within=10s id [source=logs | where n > 1] | window 1m | fields id, n",
          "drift",
          "source=logs | eval app = lower(m) | window 1m | drift by app absent=2",
          "rows",
          "source=logs | fields n");
  private static final Map<String, String> SAVEPOINTS = new HashMap<>();

  @TempDir static Path shared;
  private static EmbeddedCluster cluster;

  @TempDir Path folder;
  private Path log = shared.resolve("logs.jsonl");
  private final Map<String, String> source = new HashMap<>(Map.of("time_field", "ts"));
  private String sourceName = "logs";
  private Duration sinkWindow = Duration.ofMinutes(1);
  private boolean dropsState;

  @BeforeAll
  static void start() throws IOException {
    Files.writeString(shared.resolve("logs.jsonl"), record("00:10"));
    cluster =
        new EmbeddedCluster(
            Configuration.fromMap(
                Map.of("parallelism.default", "2", "execution.checkpointing.interval", "200ms")));
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
      stats;    window 1m;     window 5m;           the window was '1m' and is now '5m'
      stats;    window 1m;     window 1m slide=30s; the window was '1m' and is now '1m slide=30s'
      stats;    max(n);        min(n);              min(n) by k, host'
      stats;    by k, host;    by k;                the command was 'stats count()
      stats;    lower(b);      upper(b);            eval k=lower(b)' and is now
      stats;    a as b;        x as b;              is now 'rename x as b
      stats;    field=m;       field=other;         rex field=other
      sliding;  slide=1m;      slide=30s;           the window was '5m slide=1m' and is now '5m slide=30s'
      sliding;  dedup user;    dedup 2 user;        the command was 'dedup user' and is now 'dedup 2 user'
      sliding;  | dedup user;  | fields user;       it has state of 'dedup user', which this job lacks
      sliding;  dedup user;    dedup user | fields n; the rows that wait in 'dedup user' have other fields
      sessions; gap=30s;       gap=1m;              the window was 'gap=30s' and is now 'gap=1m'
      sessions; gap=30s;       30s;                 the window was 'gap=30s' and is now '30s'
      span;     1m;            1h;                  the window was '1m' and is now '1h'
      join;     within=10s;    within=20s;          'join within=10s id[]' and is now 'join within=20s id[]'
      drift;    absent=2;      absent=5;            'drift by app absent=2' and is now 'drift by app absent=5'
          drift;    lower(m);      upper(m);            eval app=lower(m)' and is now
          rows;     fields n;      fields n, m;         the rows that wait in the sink have other fields
      """)
  void changeThatGivesStateAnotherMeaningIsRefusedInWords(
      String name, String from, String to, String words) throws Exception {
    String savepoint = savepointOf(name);

    assertRefused(changed(name, from, to), savepoint, words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
      stats; n > 0;          n > 5 and m != 'x'
      stats; n * 2;          n * 3
      stats; c as d;         e as d
      stats; k = lower(b),;  k=lower( b ) /* the key */ | eval
      stats; window 1m;      window 60s
          drift; window 1m;      where n > 0 | window 1m
      """)
  void changeThatLeavesTheMeaningRestores(String name, String from, String to) throws Exception {
    stopWithSavepoint(submit(changed(name, from, to), savepointOf(name)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
      stats; time_field; seen;         the time field was 'ts' and is now 'seen'
      join;  time_zone;  Europe/Paris; the time zone was 'UTC' and is now 'Europe/Paris'
      rows;  time_field; seen;         the time field was 'ts' and is now 'seen'
      """)
  void anotherTimeIsRefused(String name, String key, String value, String words) throws Exception {
    String savepoint = savepointOf(name);
    source.put(key, value);

    assertRefused(QUERIES.get(name), savepoint, words);
  }

  @Test
  void anotherWindowOfTheSinkIsRefused() throws Exception {
    String savepoint = savepointOf("rows");
    sinkWindow = Duration.ofHours(1);

    assertRefused(QUERIES.get("rows"), savepoint, "the window was '1m' and is now '1h'");
  }

  @Test
  void anotherNameOfTheSourceIsRefused() throws Exception {
    String savepoint = savepointOf("rows");
    sourceName = "app";

    assertRefused("source=app | fields n", savepoint, "logs", "which this job lacks");
  }

  @Test
  void aDataStreamIsGuardedAsASinkIs() throws Exception {
    StreamExecutionEnvironment before = environment(null);
    ppl().query(QUERIES.get("sliding")).toDataStream(before).sinkTo(new DiscardingSink<>());
    String savepoint = stopWithSavepoint(cluster.submit(before, "stream"));

    assertThatThrownBy(
            () -> ppl().query(changed("sliding", "5m", "2m")).toDataStream(environment(savepoint)))
        .hasMessageContaining("the window was '5m slide=1m' and is now '2m slide=1m'");
  }

  @Test
  void flinkRefusesASavepointThatTheQueryNeverSaw() throws Exception {
    String savepoint = savepointOf("stats");
    StreamExecutionEnvironment env = environment(null);
    addTo(env, changed("stats", "window 1m", "window 5m"));
    env.configure(new Configuration().set(StateRecoveryOptions.SAVEPOINT_PATH, savepoint));

    assertThatThrownBy(() -> cluster.submit(env, "late").await())
        .hasMessageContaining("Cannot map checkpoint/savepoint state");
  }

  @Test
  void ignoringUnclaimedStateDropsTheWindowsAndKeepsThePosition() throws Exception {
    log = folder.resolve("own.jsonl");
    Files.writeString(log, record("00:10") + record("05:10") + record("05:20") + record("05:30"));
    source.put("idle", "0s");
    String query = "source=logs | window 1m | stats count() as n | fields window_end, n";
    RunningJob before = submit(query, null);
    Eventually.holds("a window is written", () -> !written().isEmpty());
    String savepoint = stopWithSavepoint(before);
    Files.writeString(
        log,
        record("07:00") + record("10:30") + record("10:40") + record("10:50"),
        StandardOpenOption.APPEND);

    dropsState = true;
    RunningJob after = submit(query.replace("1m", "5m"), savepoint);
    Eventually.holds("another is written", () -> written().size() > 1);
    after.cancel();

    assertThat(written())
        .containsExactly(
            "{\"window_end\":\"2026-03-01T10:01:00Z\",\"n\":1}",
            "{\"window_end\":\"2026-03-01T10:10:00Z\",\"n\":1}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
      maps;       window 5m | sort id | dedup kind;           it holds the window from 2026-03-01T10:00:00Z to 2026-03-01T10:01:00Z, and the window is now '5m'
      maps;       window 1m slide=7s | sort id | dedup kind;  and the window is now '1m slide=7s'
      maps;       window 1m | sort id | dedup user;           the command was 'dedup kind' and is now 'dedup user'
      aggregates; window 30s | %s;                            and the window is now '30s'
      aggregates; window gap=10s | %s;                        windows that are no sessions
      aggregates; %s;                                         it holds groups in windows, and the window is now none
      """)
  void releasedSavepointIsCheckedByItsContents(String state, String commands, String words) {
    String query =
        "source=logs | "
            + commands.formatted("stats count(), sum(id), avg(id), min(user), dc(user) by kind");
    StreamExecutionEnvironment env = environment(RELEASED.resolve("0.1.0-" + state).toString());

    assertThatThrownBy(() -> ppl().query(query).toDataStream(env))
        .isInstanceOf(PplException.class)
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void releasedUnalignedCheckpointWithRowsInFlightIsRefusedWithAWayOut(boolean mayDropState) {
    dropsState = mayDropState;
    StreamExecutionEnvironment env = environment(RELEASED.resolve("0.1.0-unaligned").toString());

    assertThatThrownBy(() -> addTo(env, "source=logs | window 1m | fields n"))
        .hasMessageContaining("an unaligned checkpoint of version 0.1.0")
        .isInstanceOfSatisfying(
            PplException.class,
            error -> assertThat(error.hint().orElse("")).contains("stop it with a savepoint"));
  }

  private void assertRefused(String query, String savepoint, String... words) {
    assertThatThrownBy(() -> addTo(environment(savepoint), query))
        .isInstanceOf(PplException.class)
        .hasMessageContainingAll(words)
        .hasMessageContaining("execution.state-recovery.ignore-unclaimed-state=true");
  }

  private static String changed(String name, String from, String to) {
    assertThat(QUERIES.get(name)).contains(from);
    return QUERIES.get(name).replace(from, to);
  }

  private String savepointOf(String name) throws Exception {
    if (!SAVEPOINTS.containsKey(name)) {
      SAVEPOINTS.put(name, stopWithSavepoint(submit(QUERIES.get(name), null)));
    }
    return SAVEPOINTS.get(name);
  }

  /** Fails if the job does. Flink refuses a savepoint while a task is still starting. */
  private static String stopWithSavepoint(RunningJob job) throws Exception {
    String path =
        Eventually.get(
            "the job has stopped",
            () -> {
              try {
                return job.stopWithSavepoint(shared.toUri().toString());
              } catch (PplException starting) {
                assertThat(job.hasEnded()).as(starting::getMessage).isFalse();
                return "";
              }
            },
            savepoint -> !savepoint.isEmpty());
    job.await();
    return path;
  }

  private RunningJob submit(String query, String savepoint) {
    StreamExecutionEnvironment env = environment(savepoint);
    addTo(env, query);
    return cluster.submit(env, "changed");
  }

  private void addTo(StreamExecutionEnvironment env, String query) {
    ppl()
        .query(query)
        .sinkTo(env, WindowedSink.files(folder.resolve("out").toString()).window(sinkWindow));
  }

  private Ppl ppl() {
    PplSource logs = PplSource.file(log.toString()).option("follow", true);
    for (Map.Entry<String, String> option : source.entrySet()) {
      logs = logs.option(option.getKey(), option.getValue());
    }
    return Ppl.create().source(sourceName, logs);
  }

  private StreamExecutionEnvironment environment(String savepoint) {
    StreamExecutionEnvironment env = cluster.environment(RuntimeExecutionMode.STREAMING);
    var settings =
        Configuration.fromMap(Map.of("restart-strategy.type", "none"))
            .set(StateRecoveryOptions.SAVEPOINT_IGNORE_UNCLAIMED_STATE, dropsState);
    if (savepoint != null) {
      settings.set(StateRecoveryOptions.SAVEPOINT_PATH, savepoint);
    }
    env.configure(settings);
    return env;
  }

  private List<String> written() throws IOException {
    return Folders.lines(folder.resolve("out"));
  }

  private static String record(String minuteAndSecond) {
    return "{\"ts\":\"2026-03-01T10:" + minuteAndSecond + "Z\",\"n\":2,\"id\":1}\n";
  }
}
