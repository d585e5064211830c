package io.pplflink.benchmark;

import io.pplflink.internal.value.JsonOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Queries on a file, each run on a short one and a long one. The difference is the warm time. Peers
 * declare only the columns that the query reads. A result has the columns k, n and mean.
 */
record FileWorkloads(Bench bench, String duckDb) {
  static final String DECLARED = "Flink SQL, json format, schema declared";

  private static final String JSON_VALUE = "Flink SQL, JSON_VALUE";

  private interface Start {
    Program on(Path run, Path input) throws IOException;
  }

  /** A selective filter and a few groups, so that the time goes into reading JSON. */
  Workload filter() {
    String sql =
        "SELECT service AS k, COUNT(*) AS n, AVG(duration_ms) AS mean FROM logs"
            + " WHERE http.status >= 500 AND level <> 'DEBUG' GROUP BY service";
    Map<String, Start> all = new LinkedHashMap<>();
    all.put(
        DECLARED,
        flink(
            "json", "http ROW<status INT>, level STRING, service STRING, duration_ms DOUBLE", sql));
    all.put(
        JSON_VALUE,
        flink(
            "raw",
            "line STRING",
            """
            SELECT JSON_VALUE(line, '$.service'), COUNT(*),
              AVG(CAST(JSON_VALUE(line, '$.duration_ms') AS DOUBLE))
            FROM logs
            WHERE JSON_VALUE(line, '$.http.status' RETURNING INT) >= 500
              AND JSON_VALUE(line, '$.level') <> 'DEBUG'
            GROUP BY JSON_VALUE(line, '$.service')"""));
    addDuckDb(
        all,
        "http: 'STRUCT(status INT)', level: 'TEXT', service: 'TEXT', duration_ms: 'DOUBLE'",
        sql);
    addPpl(
        all,
        "where http.status >= 500 and level != 'DEBUG'"
            + " | stats count() as n, avg(duration_ms) as mean by service | rename service as k");
    return workload("Filter and aggregate, from a file", "logs", record -> record, all);
  }

  Workload groups() {
    String sql =
        "SELECT user_id AS k, COUNT(*) AS n, AVG(duration_ms) AS mean FROM logs GROUP BY user_id";
    Map<String, Start> all = new LinkedHashMap<>();
    all.put(DECLARED, flink("json", "user_id STRING, duration_ms DOUBLE", sql));
    addDuckDb(all, "user_id: 'TEXT', duration_ms: 'DOUBLE'", sql);
    addPpl(all, "stats count() as n, avg(duration_ms) as mean by user_id | rename user_id as k");
    String title = "Aggregate with no filter, %,d groups".formatted(LogShape.USERS);
    return workload(title, "logs", record -> record, all);
  }

  /** Three fields of a record that is wrapped in a string, as container runtimes write it. */
  Workload spath() {
    Map<String, Start> all = new LinkedHashMap<>();
    all.put(
        JSON_VALUE,
        flink(
            "json",
            "`log` STRING",
            """
            SELECT JSON_VALUE(`log`, '$.service'),
              CAST(MAX(JSON_VALUE(`log`, '$.http.status' RETURNING INT)) AS BIGINT),
              AVG(CAST(JSON_VALUE(`log`, '$.duration_ms') AS DOUBLE))
            FROM logs
            GROUP BY JSON_VALUE(`log`, '$.service')"""));
    addPpl(
        all,
        "spath input=log | stats max(http.status) as n, avg(duration_ms) as mean by service"
            + " | rename service as k");
    return workload(
        "spath on JSON inside a string",
        "wrapped",
        record -> "{\"stream\":\"stdout\",\"log\":" + JsonOutput.PLAIN.text(record) + "}",
        all);
  }

  private Workload workload(
      String title, String input, UnaryOperator<String> line, Map<String, Start> starts) {
    List<Contender> contenders = new ArrayList<>();
    starts.forEach(
        (name, start) -> contenders.add(new Contender(name, () -> run(start, input, line))));
    return new Workload(title, contenders);
  }

  private Contender.Outcome run(Start start, String name, UnaryOperator<String> line)
      throws IOException, InterruptedException {
    List<Double> seconds = new ArrayList<>();
    var answer = new Answer();
    for (int count : List.of(bench.first, bench.all)) {
      Path input =
          bench.file(name, count, (n, random) -> line.apply(bench.shape.record(n, random)));
      Path run = bench.newRun();
      try (Program program = start.on(run, input)) {
        seconds.add(program.finish());
      }
      answer = new Answer();
      for (Path file : Commits.visibleIn(run.resolve("out")).toList()) {
        answer.addJsonLines(file);
      }
      answer.addJsonLines(run.resolve("stdout"));
    }
    return new Contender.Outcome(seconds.get(1), seconds.get(1) - seconds.get(0), answer);
  }

  private void addPpl(Map<String, Start> all, String commands) {
    all.put(
        "ppl query, nothing declared",
        (run, input) ->
            Program.ppl(
                run,
                Program.USUAL_HEAP,
                "query -o jsonl -p " + bench.parallelism + " -s logs=../" + input.getFileName(),
                "source=logs | " + commands));
  }

  private Start flink(String format, String columns, String query) {
    String table =
        "CREATE TABLE %s WITH ('connector' = 'filesystem', 'path' = '%s', 'format' = '%s')";
    return (run, input) ->
        Program.peer(
            run,
            Peers.BATCH_SQL,
            bench.parallelism,
            table.formatted("logs (" + columns + ")", input.toUri(), format),
            table.formatted(
                "o (k STRING, n BIGINT, mean DOUBLE)", run.resolve("out").toUri(), "json"),
            "INSERT INTO o " + query);
  }

  private void addDuckDb(Map<String, Start> all, String columns, String query) {
    if (!Program.exists(duckDb)) {
      System.out.println("\nDuckDB is left out: there is no command '" + duckDb + "'.");
      return;
    }
    String script =
        "SET threads = %d; CREATE VIEW logs AS FROM read_json('%s', format = 'newline_delimited', columns = {%s}); %s";
    all.put(
        "DuckDB, columns declared",
        (run, input) ->
            new Program(
                run,
                Program.USUAL_HEAP,
                List.of(
                    duckDb,
                    "-cmd",
                    ".mode jsonlines",
                    "-c",
                    script.formatted(bench.parallelism, input, columns, query))));
  }
}
