package io.pplflink.internal.parquet;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** An independent reader and writer of Parquet. */
final class DuckDb {
  private static final String URL =
      "jdbc:duckdb:;autoinstall_known_extensions=false;threads=1;TimeZone=UTC";

  private DuckDb() {}

  /** The rows of a statement, with bars between the cells. */
  static List<String> run(String sql) throws SQLException {
    try (Connection connection = DriverManager.getConnection(URL);
        Statement statement = connection.createStatement()) {
      List<String> rows = new ArrayList<>();
      ResultSet result = statement.execute(sql) ? statement.getResultSet() : null;
      while (result != null && result.next()) {
        var row = new StringJoiner("|");
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          row.add(result.getString(i));
        }
        rows.add(row.toString());
      }
      return rows;
    }
  }

  /** The names and types of the columns of a table. */
  static List<String> columns(String table) throws SQLException {
    return run("SELECT column_name, column_type FROM (DESCRIBE FROM " + table + ")");
  }
}
