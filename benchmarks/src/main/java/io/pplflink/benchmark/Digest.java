package io.pplflink.benchmark;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Stands for some rows in any order and format, as DuckDB reads them. */
record Digest(long rows, long hash) {
  static Map<Path, Digest> of(Collection<Path> files, String format) throws SQLException {
    String list = files.stream().map(file -> "'" + file + "'").collect(Collectors.joining(","));
    String table =
        switch (format) {
          case "csv" ->
              "read_csv([%s], union_by_name = true, all_varchar = true, delim = ',', quote = '\"', header = true, filename = true)";
          case "parquet" -> "read_parquet([%s], union_by_name = true, filename = true)";
          default ->
              "read_json([%s], format = 'newline_delimited', filename = true, columns = {user_id: 'TEXT', service: 'TEXT', duration_ms: 'DOUBLE', http: 'JSON'})";
        };
    String query =
        "SELECT filename, count(*), sum(hash(user_id, service, duration_ms::DOUBLE, http::TEXT) % 1000003)::BIGINT FROM "
            + table.formatted(list)
            + " GROUP BY filename";
    Map<Path, Digest> digests = new HashMap<>();
    try (Connection database = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = database.createStatement();
        ResultSet result = statement.executeQuery(query)) {
      while (result.next()) {
        digests.put(Path.of(result.getString(1)), new Digest(result.getLong(2), result.getLong(3)));
      }
    }
    return digests;
  }

  Digest plus(Digest other) {
    return new Digest(rows + other.rows, hash + other.hash);
  }
}
