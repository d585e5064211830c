package io.pplflink.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What people first ask of a file, beside DuckDB's command. Each run is a cold process with no
 * schema, which writes CSV to a file.
 */
record EverydayQueries(Bench bench, int records, int rounds, Pattern only, String duckDb) {
  /** Both estimate a percentile, each with a sketch of its own. */
  private static final double ERROR_OF_SKETCHES = 0.15;

  private static final String EVERY_COLUMN =
      "\"@timestamp\"::TIMESTAMP, level, service, message, replace(trace_id, '-', ''), span_id,"
          + " duration_ms::DOUBLE, user_id, host, cached, region, attempt,"
          + " regexp_replace(concat(http, k8s, tags), '[ \"'']', '', 'g'), error IS NULL";

  /**
   * One question, in both languages.
   *
   * @param exact the columns in which the two results must agree, as DuckDB reads them back
   * @param estimated a column in which they may differ by the error of a sketch
   */
  private record Query(String name, String ppl, String sql, String exact, String estimated) {
    Query(String name, String ppl, String sql, String exact) {
      this(name, ppl, sql, exact, "0");
    }
  }

  void run() throws IOException, InterruptedException, SQLException {
    if (!Program.exists(duckDb)) {
      System.out.println("\nEveryday queries are left out: there is no command '" + duckDb + "'.");
      return;
    }
    Path input = bench.file("requests", records, RequestLog::record);
    System.out.printf(
        "%nEveryday queries, cold: %,d records of %d bytes%n%n",
        records, Files.size(input) / records);
    System.out.println("| Query | ppl query, s | DuckDB, s | Speed |");
    System.out.println("|---|--:|--:|--:|");
    List<Double> speeds = new ArrayList<>();
    for (Query query : queries()) {
      if (only.matcher(query.name()).find()) {
        speeds.add(race(query, input));
      }
    }
    System.out.printf(
        "| Geometric mean | | | %.2f |%n",
        Math.exp(speeds.stream().mapToDouble(Math::log).average().orElse(Double.NaN)));
  }

  private List<Query> queries() {
    String id = RequestLog.traceId(records * 3L / 4);
    return List.of(
        new Query(
            "One trace",
            "| where trace_id = '" + id + "'",
            "FROM t WHERE trace_id = '" + id + "'",
            EVERY_COLUMN),
        new Query(
            "A word in any field",
            id,
            // DuckDB takes the ids for UUIDs, and prints those with dashes.
            "FROM t WHERE contains(lower(t::TEXT), '" + id + "') OR trace_id = '" + id + "'",
            EVERY_COLUMN),
        new Query(
            "Errors by service",
            "| where http.status >= 500 | stats count() as n by service",
            "SELECT count(*) AS n, service FROM t WHERE http.status >= 500 GROUP BY service",
            "n, service"),
        new Query(
            "The slowest ten",
            "| sort - duration_ms | head 10",
            "FROM t ORDER BY duration_ms DESC LIMIT 10",
            EVERY_COLUMN),
        new Query(
            "Distinct matches",
            "| rex field=message 'order (?<o>\\d+)' | stats dc(o) as n",
            "SELECT count(DISTINCT nullif(regexp_extract(message, 'order (\\d+)', 1), '')) AS n FROM t",
            "n"),
        new Query(
            "Top paths by service",
            "| top 5 http.path by service",
            "SELECT service, http.path AS \"http.path\", count(*) AS count FROM t GROUP BY 1, 2"
                + " QUALIFY row_number() OVER (PARTITION BY service ORDER BY count DESC, http.path) <= 5",
            "service, \"http.path\", count"),
        new Query(
            "p99 by minute and service",
            "| stats p99(duration_ms) as p by span(@timestamp, 1m) as minute, service",
            "SELECT approx_quantile(duration_ms, 0.99) AS p,"
                + " date_trunc('minute', \"@timestamp\"::TIMESTAMP) AS minute, service FROM t GROUP BY 2, 3",
            "minute::TIMESTAMP, service",
            "p"),
        new Query("Everything", "", "FROM t", EVERY_COLUMN));
  }

  /** Prints a line of the table, and gives the median of the rounds' speeds beside DuckDB. */
  private double race(Query query, Path input)
      throws IOException, InterruptedException, SQLException {
    var ours = new double[rounds];
    var theirs = new double[rounds];
    for (int round = 0; round < rounds; round++) {
      Path run = bench.newRun();
      Path first = Files.createDirectory(run.resolve("ppl"));
      Path second = Files.createDirectory(run.resolve("duckdb"));
      String options =
          "query -o csv -p " + bench.parallelism + " -s t=../../" + input.getFileName();
      try (Program program =
          Program.ppl(first, Program.USUAL_HEAP, options, "source=t " + query.ppl())) {
        ours[round] = program.finish();
      }
      String script =
          "SET threads = %d; COPY (WITH t AS (FROM read_json('%s')) %s) TO 'out.csv'"
              .formatted(bench.parallelism, input, query.sql());
      try (var program = new Program(second, Program.USUAL_HEAP, List.of(duckDb, "-c", script))) {
        theirs[round] = program.finish();
      }
      if (round == 0) {
        compare(query, first.resolve("stdout"), second.resolve("out.csv"));
      }
    }
    double speed = Race.median(IntStream.range(0, rounds).mapToDouble(i -> theirs[i] / ours[i]));
    System.out.printf(
        "| %s | %.2f | %.2f | %.2f |%n",
        query.name(), Race.median(Arrays.stream(ours)), Race.median(Arrays.stream(theirs)), speed);
    return speed;
  }

  private static void compare(Query query, Path ours, Path theirs) throws SQLException {
    // A table of ours has no column for a key that none of its rows has.
    String rows =
        "SELECT hash(%s) AS row, sum(%s::DOUBLE) AS estimate, count(*) AS times FROM"
            + " (FROM read_csv('%%s', all_varchar = true, header = true, delim = ',', quote = '\"', escape = '\"')"
            + " UNION ALL BY NAME (FROM read_csv('%s', all_varchar = true, header = true) LIMIT 0)) GROUP BY 1";
    String of = rows.formatted(query.exact(), query.estimated(), theirs);
    String check =
        ("SELECT count(*), count(*) FILTER (a.times IS DISTINCT FROM b.times"
                + " OR abs(a.estimate - b.estimate) > %s * b.estimate)"
                + " FROM (%s) a FULL JOIN (%s) b USING (row)")
            .formatted(
                ERROR_OF_SKETCHES,
                of.replace("%s", ours.toString()),
                of.replace("%s", theirs.toString()));
    try (Connection database = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = database.createStatement();
        ResultSet result = statement.executeQuery(check)) {
      if (!result.next() || result.getLong(1) == 0 || result.getLong(2) > 0) {
        throw new IllegalStateException(
            "'%s' has another answer in %d of %d rows"
                .formatted(query.name(), result.getLong(2), result.getLong(1)));
      }
    }
  }
}
