package io.pplflink.internal.laws;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.planner.TestQueries;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The two laws, against an evaluator that holds every row as a whole map. {@code -Dlaws.trials=N}
 * runs more seeds.
 */
class LawsTest {
  private static final int TRIALS = Integer.getInteger("laws.trials", 1500);
  private static final int TRIALS_ON_FLINK = TRIALS / 40;

  @TempDir Path folder;

  @Test
  void fusionAndPruningChangeNoResult() {
    forEachSeed(
        0,
        TRIALS,
        trial -> {
          trial.check(trial.query(), trial.queries.run(trial.query()));
          trial.narrow();
          trial.check(trial.query(), trial.queries.run(trial.query()));
        });
  }

  @Test
  void namingAFieldChangesNoResult() {
    forEachSeed(
        1_000_000,
        TRIALS / 2,
        trial -> {
          String named = naming(trial);
          assertThat(trial.queries.run(named))
              .as(named)
              .isEqualTo(trial.queries.run(trial.query()));
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void bothLawsHoldOnFlinkAtAnyParallelism(int parallelism) {
    forEachSeed(
        2_000_000,
        TRIALS_ON_FLINK,
        trial -> {
          if (trial.data.random().nextBoolean()) {
            trial.narrow();
          }
          String query = trial.data.random().nextBoolean() ? naming(trial) : trial.query();
          trial.check(query, trial.queries.runOnFlink(query, parallelism));
        });
  }

  @Test
  void threadsWithNoClusterChangeNoResult() {
    forEachSeed(3_000_000, TRIALS / 5, trial -> checkInProcess(trial, Long.MAX_VALUE));
  }

  @Test
  void handingStepsOverToFlinkChangesNoResult() {
    forEachSeed(
        4_000_000, TRIALS / 100, trial -> checkInProcess(trial, trial.data.random().nextInt(600)));
  }

  @Test
  void findingManyGroupsInBatchesChangesNoResult() {
    var random = new Random(6);
    var lines = new StringBuilder();
    for (int i = 0; i < 70_001; i++) {
      String key = random.nextInt(9000) + (random.nextBoolean() ? "" : ".0");
      lines.append("{\"k\":").append(key).append(",\"n\":").append(i).append("}\n");
    }
    var queries = new TestQueries(folder).source("t", lines.toString());
    String query = "source=t | stats count(), sum(n), dc(n), first(n) by k";

    assertThat(queries.runInProcess(query, 2, Long.MAX_VALUE)).isEqualTo(queries.run(query));
  }

  @ParameterizedTest
  @ValueSource(longs = {20_000, Long.MAX_VALUE})
  void droppingRepeatsEarlyChangesNoResult(long budgetBytes) {
    var queries = new TestQueries(folder).source("t", nearlyInTimeOrder(20_000));
    for (String rest :
        List.of(
            "dedup k",
            "dedup 3 k, o.a",
            "where n > 7 | dedup 2 k | fields n",
            "eval r = n % 5 | dedup r, k | stats sum(n)")) {
      String query = "source=t | " + rest;
      assertThat(queries.runInProcess(query, 3, budgetBytes))
          .as(rest)
          .isEqualTo(queries.run(query));
    }
  }

  @Test
  void guessingHowFarBackTheLatestRowsGoChangesNoResult() {
    String lines = nearlyInTimeOrder(40_000);
    var queries =
        new TestQueries(folder)
            .source("t", lines)
            .source("early", "{\"ts\":99999,\"k\":1}\n" + lines);
    for (String query :
        List.of(
            "source=t | sort - ts | head 25",
            "source=t | sort - ts, k | head 7 from 30",
            "source=t | where k < 90 | sort - ts | fields n | head 10",
            "source=t | where n < 100 | sort - ts | head 3",
            "source=t | eval ts = k | sort - ts | head 50",
            "source=early | sort - ts | head 2")) {
      assertThat(queries.runInProcess(query, 3, Long.MAX_VALUE))
          .as(query)
          .isEqualTo(queries.run(query));
    }
  }

  @Test
  void rulingOutLinesByTheirBytesChangesNoResult() {
    var lines = new DisguisedLines(new Random(5));
    var queries = new TestQueries(folder).source("t", lines.next(9000));
    for (String filter : DisguisedLines.FILTERS) {
      // A number has many spellings, so beside this test no line can be ruled out.
      String unaided =
          "source=t " + filter + (filter.startsWith("|") ? " or absent = 1" : " OR absent=1");
      List<Map<String, Object>> expected = queries.run(unaided).records();
      assertThat(expected).as(filter).hasSizeBetween(1, 4000);
      assertThat(queries.runInProcess("source=t " + filter, 2, Long.MAX_VALUE).records())
          .as(filter)
          .isEqualTo(expected);
    }
  }

  @Test
  void scanningPairsAndPrefixedJsonChangesNoResult() {
    String lines = new DisguisedLines(new Random(7)).next(9000);
    // A line that starts with a byte-order mark is left to the parser.
    var queries =
        new TestQueries(folder)
            .source("scanned", lines)
            .source("parsed", lines.replaceAll("(?m)^(?=[^{])", "\uFEFF"));
    for (String rest : List.of("fields - _raw", "stats count(), sum(id) by msg, o.msg, _prefix")) {
      assertThat(queries.runInProcess("source=scanned | " + rest, 2, Long.MAX_VALUE).records())
          .isEqualTo(queries.run("source=parsed | " + rest).records());
    }
  }

  /** Times with ties, keys in two spellings, and some lines that lack either or are broken. */
  private static String nearlyInTimeOrder(int count) {
    var random = new Random(8);
    var lines = new StringBuilder();
    for (int n = 0; n < count; n++) {
      lines.append(
          "{\"n\":%d,\"%s\":%d,\"%s\":%d%s,\"o\":{\"a\":%d}%s\n"
              .formatted(
                  n,
                  random.nextInt(50) == 0 ? "x" : "ts",
                  n / 20 + random.nextInt(3),
                  random.nextInt(50) == 0 ? "y" : "k",
                  random.nextInt(300),
                  random.nextBoolean() ? "" : ".0",
                  random.nextInt(3),
                  random.nextInt(200) == 0 ? "" : "}"));
    }
    return lines.toString();
  }

  private static void checkInProcess(Trial trial, long budgetBytes) {
    trial.spreadOverBlocks();
    if (trial.data.random().nextBoolean()) {
      trial.narrow();
    }
    String query = trial.data.random().nextBoolean() ? naming(trial) : trial.query();
    trial.check(query, trial.queries.runInProcess(query, 3, budgetBytes));
  }

  /** The query with filters that drop no row, each of which pulls a field out of the map. */
  private static String naming(Trial trial) {
    List<String> commands = new ArrayList<>(trial.commands);
    for (int i = 0; i < 4; i++) {
      int place = 1 + trial.data.random().nextInt(commands.size());
      String name = trial.data.name();
      commands.add(place, "where isnull(" + name + ") or isnotnull(" + name + ")");
      if (!trial.plans(String.join(" | ", commands))) {
        commands.remove(place);
      }
    }
    return String.join(" | ", commands);
  }

  private void forEachSeed(long first, int count, Consumer<Trial> check) {
    List<String> failures = new ArrayList<>();
    for (long seed = first; seed < first + count && failures.size() < 10; seed++) {
      try {
        check.accept(new Trial(seed, folder));
      } catch (AssertionError | RuntimeException e) {
        failures.add("seed " + seed + ": " + e);
      }
    }
    assertThat(failures).isEmpty();
  }
}
