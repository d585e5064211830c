package io.pplflink.internal.laws;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.config.NamedQuery;
import io.pplflink.internal.config.SinkSettings;
import io.pplflink.internal.execution.EmbeddedCluster;
import io.pplflink.internal.format.json.Json;
import io.pplflink.internal.options.Section;
import io.pplflink.internal.planner.TestQueries;
import io.pplflink.internal.translate.queryset.QuerySetPlan;
import io.pplflink.internal.value.JsonOutput;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each query of a set gives the rows that it gives alone. {@code -Dsets.trials=N} runs more seeds.
 */
class QuerySetLawTest {
  private static final List<String> VALUES =
      List.of(
          "1",
          "2",
          "3",
          "2.5",
          "-0.0",
          "200",
          "\"200\"",
          "\"007\"",
          "\"2.5\"",
          "\"web\"",
          "\"Web shop\"",
          "\"api\"",
          "\"İstanbul\"",
          "\"a_b%c\"",
          "\"ΟΔΟΣ\"",
          "\"\\u001b[1mw\\u001b[0meb\"",
          "true",
          "null",
          "[1,\"web\"]",
          "[0,300]",
          "{\"k\":\"api\"}",
          "9007199254740993",
          "\"2026-03-01T10:00:00Z\"",
          "\"\"");
  private static final List<String> NUMBERS =
      List.of("0", "1", "2", "2.5", "3", "7", "200", "9007199254740992", "9007199254740993");
  private static final List<String> TEXTS =
      List.of(
          "web", "WEB", "api", "200", "007", "2.5", "shop", "eb", "i", "stanbul", "οδος", "b",
          "true", "k", "00");
  private static final List<String> ENDINGS =
      List.of(
          "",
          " | fields id",
          " | fields - a",
          " | stats count(), min(id)",
          " | window 1m | stats count() by b",
          " | window 2m slide=1m | stats sum(id)",
          " | window 1m | sort - id | head 2",
          " | dedup b | fields id",
          " | window 1m | top 2 c",
          " | window 1m | stats count() as n | window 3m | stats sum(n)",
          " | window gap=20s | stats count()");

  @TempDir Path folder;

  static LongStream seeds() {
    return LongStream.range(0, Integer.getInteger("sets.trials", 2));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void randomPipelinesWithCommonPrefixes(long seed) throws IOException {
    List<String> queries = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      List<String> commands = new Trial(3_000_000 + 100 * seed + i, folder).commands;
      // Few with operators of their own, since each of those starts several tasks.
      boolean chainsOnly = i > 1;
      for (int end = 1; end <= commands.size(); end++) {
        String query = String.join(" | ", commands.subList(0, end));
        if (!chainsOnly || !query.matches(".*(\\[|join|lookup|eventstats|fieldsummary).*")) {
          queries.add(query);
          queries.add(query + " | fields a*, n*");
        }
      }
    }
    var trial = new Trial(seed, folder);
    queries.removeIf(query -> !trial.plans(query));

    check(queries, trial.queries, seed);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void randomJoinsWithTablesInMemory(long seed) throws IOException {
    List<String> candidates = new ArrayList<>();
    for (int i = 0; i < 150; i++) {
      String query = new Trial(4_000_000 + 1000 * seed + i, folder).query();
      candidates.addAll(List.of(query, query + " | fields a*, n*"));
    }
    var trial = new Trial(seed, folder);
    List<String> queries =
        candidates.stream()
            .filter(trial::plans)
            .filter(
                query -> {
                  String plan =
                      plan(List.of(new NamedQuery("q", query, "out")), trial.queries).explain();
                  return plan.contains("in the memory of each task")
                      && !plan.contains("of its own");
                })
            .toList();

    assertThat(queries).hasSizeGreaterThan(20);
    check(queries, trial.queries, seed);
  }

  private QuerySetPlan plan(List<NamedQuery> queries, TestQueries alone) {
    var sink =
        SinkSettings.read(
            "out", Section.of("out", Map.of("path", folder.resolve("out").toString())));
    return new QuerySetPlan(alone.planner(), queries, null, name -> sink);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void randomFiltersInAnIndex(long seed) throws IOException {
    var data = new RandomData(new Random(seed));
    var lines = new StringBuilder();
    for (int id = 0; id < 200; id++) {
      String fields =
          "\"a\":%s,\"b\":%s,\"c\":%s"
              .formatted(data.oneOf(VALUES), data.oneOf(VALUES), data.oneOf(VALUES));
      lines.append(
          "{\"ts\":%d,\"id\":%d,%s,\"log\":%s}\n"
              .formatted(
                  1_772_359_200L + id * 3L / 2,
                  id,
                  fields,
                  JsonOutput.PLAIN.text("{\"d\":" + data.oneOf(VALUES) + "}")));
    }
    List<String> queries = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      String start =
          data.oneOf(
              List.of(
                  "",
                  "",
                  "",
                  " | spath input=log",
                  " | fillnull value='web'",
                  " | eval d = a",
                  " | where id > 20"));
      String filter =
          i % 6 == 0
              ? "search " + data.oneOf(List.of("", "a=*", "b=")) + data.oneOf(TEXTS)
              : "where " + condition(data, 2);
      // The last two endings have operators of their own.
      String ending =
          i < ENDINGS.size() ? ENDINGS.get(i) : data.oneOf(ENDINGS.subList(0, ENDINGS.size() - 2));
      queries.add("source=logs" + start + " | " + filter + ending);
    }

    check(queries, new TestQueries(folder).source("logs", lines.toString()), seed);
  }

  private static String condition(RandomData data, int depth) {
    String field = data.oneOf(List.of("a", "b", "c", "d", "a.k"));
    String text = data.oneOf(TEXTS);
    String number = data.oneOf(NUMBERS);
    return switch (data.random().nextInt(depth == 0 ? 8 : 12)) {
      case 0 -> field + " = '" + text + "'";
      case 1 -> field + " = " + number;
      case 2 -> field + data.oneOf(List.of(" < ", " <= ", " > ", " >= ", " != ")) + number;
      case 3 -> field + " between " + number + " and " + data.oneOf(NUMBERS);
      case 4 -> field + " in ('" + text + "', '" + data.oneOf(TEXTS) + "')";
      case 5 ->
          "like(%s, '%s')"
              .formatted(
                  field,
                  data.oneOf(List.of("%#", "#%", "%#%", "_#%", "#", "%\\_#%")).replace("#", text));
      case 6 -> field + " contains '" + text + "'";
      case 7 -> "match(%s, '%s %s')".formatted(field, text, data.oneOf(TEXTS));
      case 8 -> "not (" + condition(data, depth - 1) + ")";
      case 9 -> "(" + condition(data, depth - 1) + " or " + condition(data, depth - 1) + ")";
      default -> "(" + condition(data, depth - 1) + " and " + condition(data, depth - 1) + ")";
    };
  }

  private void check(List<String> queries, TestQueries alone, long seed) throws IOException {
    List<NamedQuery> named =
        IntStream.range(0, queries.size())
            .mapToObj(i -> new NamedQuery("q" + i, queries.get(i), "out"))
            .toList();
    Path out = folder.resolve("out");
    var settings = new Configuration().set(CoreOptions.DEFAULT_PARALLELISM, 1 + (int) (seed % 2));
    settings.set(StateBackendOptions.STATE_BACKEND, seed % 3 == 0 ? "rocksdb" : "hashmap");
    try (var cluster = new EmbeddedCluster(settings)) {
      StreamExecutionEnvironment env = cluster.environment(RuntimeExecutionMode.STREAMING);
      plan(named, alone).addTo(env, "ppl");
      cluster.submit(env, "set").await();
    }

    int withRows = 0;
    for (NamedQuery query : named) {
      // Only Flink's operators find sessions.
      TestQueries.Result result =
          query.text().contains("gap=")
              ? alone.runOnFlink(query.text(), 1)
              : alone.run(query.text());
      List<Object> expected =
          result.records().stream()
              .map(
                  record -> {
                    Map<String, Object> tagged = new HashMap<>(record);
                    tagged.put("_query", query.name());
                    return Json.parse(JsonOutput.ISO.text(tagged));
                  })
              .toList();
      var rows = assertThat(written(out.resolve(query.name()))).as(query.text());
      if (query.text().contains("window")) {
        rows.containsExactlyInAnyOrderElementsOf(expected);
      } else {
        rows.isEqualTo(expected);
      }
      withRows += expected.isEmpty() ? 0 : 1;
    }
    assertThat(withRows).isGreaterThan(named.size() / 3);
  }

  private static List<Object> written(Path ofQuery) throws IOException {
    List<Object> rows = new ArrayList<>();
    for (File file : Objects.requireNonNullElse(ofQuery.toFile().listFiles(), new File[0])) {
      Files.readAllLines(file.toPath()).forEach(line -> rows.add(Json.parse(line)));
    }
    return rows;
  }
}
