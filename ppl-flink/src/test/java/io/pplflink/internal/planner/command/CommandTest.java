package io.pplflink.internal.planner.command;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.planner.TestQueries;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The rules of single commands. A result is its lines, with {@code ;} between them. */
abstract class CommandTest {
  TestQueries queries;

  @BeforeEach
  void sources(@TempDir Path folder) {
    queries =
        new TestQueries(folder)
            .source(
                "hits",
                """
            {"ts": "2026-03-01T10:00:05Z", "host": "a", "ms": 10}
            {"ts": "2026-03-01T10:00:50Z", "host": "a", "ms": 20}
            {"ts": "2026-03-01T10:00:20Z", "host": "b", "ms": 30}
            {"ts": "2026-03-01T10:01:30Z", "host": "c", "ms": 5}
            {"ts": "2026-03-01T10:01:40Z", "ms": 40}
            """)
            .source(
                "hosts",
                Map.of("limit", "bigint"),
                """
            {"host": "a", "limit": 15, "team": "web"}
            {"host": "b", "limit": 50, "team": "web"}
            {"host": "d", "limit": 1, "team": "db"}
            """);
  }

  String run(String query) {
    return show(queries.run(query));
  }

  static String show(TestQueries.Result result) {
    return String.join("; ", result.lines()).replace('"', '\'').replace("2026-03-01 ", "");
  }

  void assertRefused(String query, String message) {
    assertThatThrownBy(() -> queries.plan(query))
        .isInstanceOf(PplException.class)
        .hasMessageContaining(message);
  }
}
