package io.pplflink.internal.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.config.Config;
import io.pplflink.internal.options.Section;
import io.pplflink.internal.planner.TestQueries;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.translate.Translator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.graph.StreamNode;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExecutionTest {
  private static final EmbeddedCluster CLUSTER =
      new EmbeddedCluster(new Configuration().set(CoreOptions.DEFAULT_PARALLELISM, 2));

  @TempDir Path folder;

  @AfterAll
  static void stopCluster() {
    CLUSTER.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "where n > 1 | eval m = n | head 2; true",
        "sort n | head 1; false",
        "dedup n; false",
        "stats count(); false",
        "window 1m; false"
      })
  void aGivenModeAsksForAJobUnlessRowsKeepFlowing(String commands, boolean local) {
    Plan plan = logs("").plan("source=logs | " + commands);
    var inBatches =
        new Configuration().set(ExecutionOptions.RUNTIME_MODE, RuntimeExecutionMode.BATCH);

    assertThat(LocalRun.of(plan, CLUSTER)).isPresent();
    assertThat(LocalRun.of(plan, new EmbeddedCluster(inBatches)).isPresent()).isEqualTo(local);
  }

  @Test
  void aLocalRunStopsReadingWhenHeadIsFull() throws IOException {
    Plan plan = failingOnMalformed("{\"n\":1}\n{\"n\":2}\n{\"n\":\n").plan("source=logs | head 2");
    List<Row> rows = new ArrayList<>();

    LocalRun.of(plan, CLUSTER).orElseThrow().forEach(rows::add);

    assertThat(rows).hasSize(2);
  }

  @Test
  void aTasksErrorReachesTheCallerAsItself() throws IOException {
    Plan plan = failingOnMalformed("{\"n\":1}\n{\"n\":\n").plan("source=logs | stats count()");

    try (Execution run = CLUSTER.start(plan)) {
      assertThatThrownBy(() -> run.forEach(row -> {}))
          .isInstanceOfSatisfying(
              PplException.class,
              error -> {
                assertThat(error.message()).startsWith("malformed record in").contains("line 2");
                assertThat(error.hint()).isPresent();
              });
    }
  }

  @Test
  void theErrorsOfAllTasksAreAddedUp() {
    Plan plan =
        logs("{\"k\":1,\"n\":\"x\"}\n{\"k\":2,\"n\":\"y\"}\n{\"k\":\n")
            .plan("source=logs | dedup k | eval m = n * 2");

    try (Execution run = CLUSTER.start(plan)) {
      run.forEach(row -> {});
      assertThat(run.errors().count(ErrorReporter.Kind.MISFIT)).isEqualTo(2);
      assertThat(run.errors().count(ErrorReporter.Kind.MALFORMED)).isEqualTo(1);
      assertThat(run.errors().example(ErrorReporter.Kind.MALFORMED).orElseThrow())
          .contains("line 3");
    }
  }

  @Test
  void aRunThatIsClosedEarlyLeavesTheClusterFreeForTheNext() {
    Plan plan = logs("{\"n\":1}\n".repeat(20_000)).plan("source=logs | sort n");

    for (int i = 0; i < 3; i++) {
      ClusterRun run = CLUSTER.start(plan);
      run.next();
      run.close();
      assertThat(run.job().hasEnded()).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "where n > 9 | stats count(), sum(n)",
        "stats sum(n) by k | sort - k",
        "eventstats max(n) by k | dedup k",
        "join k logs | fields k, n",
        "window gap=2s | stats count()",
        "window 2s | sort - n | head 1"
      })
  void aBoundedPlanGivesTheSameRowsFromState(String commands) {
    Plan plan =
        logs("{\"ts\":1,\"k\":1,\"n\":1}\n{\"ts\":5,\"k\":2,\"n\":2}\n{\"ts\":0,\"k\":1,\"n\":3}\n")
            .plan("source=logs | " + commands);

    assertThat(rows(plan, RuntimeExecutionMode.STREAMING))
        .isNotEmpty()
        .isEqualTo(rows(plan, RuntimeExecutionMode.BATCH));
  }

  @Test
  void aChangedFilterKeepsTheIdsAndAChangedAggregateDoesNot() {
    List<String> ids = ids("where n > 1 | window 1m | stats sum(n) as total by k");

    assertThat(ids("where n > 2 | eval m = 1 | window 1m | stats sum(n)  as total by k"))
        .isEqualTo(ids);
    assertThat(ids("where n > 1 | window 1m | stats max(n) as total by k")).isNotEqualTo(ids);
    assertThat(ids).doesNotContainNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "head 3 from 1 | eval m = n | fields m; 3",
        "head 3 | mvexpand n; -1",
        "dedup 3 n; -1",
        "window 1m | head 3; -1"
      })
  void onlyAHeadOverAllRowsSaysHowManyWillCome(String commands, long quota) {
    assertThat(RowQuota.of(logs("").plan("source=logs | " + commands).last()).orElse(-1))
        .isEqualTo(quota);
  }

  private List<String> ids(String commands) {
    StreamExecutionEnvironment env = CLUSTER.environment(RuntimeExecutionMode.STREAMING);
    new Translator(logs("").plan("source=logs | " + commands), env).rows();
    return env.getStreamGraph().getStreamNodes().stream()
        .map(StreamNode::getTransformationUID)
        .sorted()
        .toList();
  }

  private static List<Map<String, Object>> rows(Plan plan, RuntimeExecutionMode mode) {
    List<Map<String, Object>> rows = new ArrayList<>();
    try (Execution run =
        CLUSTER.collect(new Translator(plan, CLUSTER.environment(mode)).orderedRows())) {
      run.forEach(row -> rows.add(plan.layout(plan.last()).fields(row)));
    }
    return rows;
  }

  private TestQueries logs(String records) {
    return new TestQueries(folder).source("logs", records);
  }

  private TestQueries failingOnMalformed(String records) throws IOException {
    String path = Files.writeString(folder.resolve("logs.jsonl"), records).toString();
    return new TestQueries(folder)
        .source(
            Config.source(
                "logs", Section.of("logs", Map.of("path", path, "on_malformed", "fail"))));
  }
}
