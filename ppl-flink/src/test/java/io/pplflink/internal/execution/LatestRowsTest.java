package io.pplflink.internal.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pplflink.internal.config.Config;
import io.pplflink.internal.options.Section;
import io.pplflink.internal.planner.TestQueries;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.source.RowSource;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LatestRowsTest {
  private static final int RECORDS = 20_000;
  private static final String QUERY = "source=logs | sort - ts | head 3 | fields ts";
  private static final String BROKEN = "{\"ts\":\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {RECORDS, RECORDS - 4, RECORDS - 6, 10})
  void fileMayShrinkAfterItsEndWasSeen(int left) throws IOException {
    Path file = Files.writeString(folder.resolve("logs.jsonl"), records(RECORDS) + BROKEN);
    RowSource logs = Config.source("logs", Section.of("logs", Map.of("path", file.toString())));
    List<Object> endsSeen = new ArrayList<>();
    var shrinking =
        (RowSource)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {RowSource.Local.class},
                (proxy, method, arguments) -> {
                  Object result = method.invoke(logs, arguments);
                  if (method.getName().equals("readEnd")) {
                    endsSeen.add(result);
                    Files.writeString(file, records(left) + BROKEN);
                  }
                  return result instanceof RowSource ? proxy : result;
                });
    List<Object> times = new ArrayList<>();

    try (Execution run =
        Execution.of(
            new TestQueries(folder).source(shrinking).plan(QUERY), TestQueries.cluster(3))) {
      run.forEach(row -> times.add(row.slots[0]));

      assertThat(run.errors().count(ErrorReporter.Kind.MALFORMED)).isEqualTo(1);
    }
    assertThat(endsSeen).containsExactly(true);
    assertThat(times).containsExactly(left - 1L, left - 2L, left - 3L);
  }

  @Test
  void failureIsAtTheFirstFaultAndNotAtOneNearTheEnd() {
    var queries =
        new TestQueries(folder)
            .configured(
                "logs",
                Map.of("on_malformed", "fail"),
                records(5) + BROKEN + records(RECORDS) + BROKEN);

    assertThatThrownBy(() -> queries.runInProcess(QUERY, 3, Long.MAX_VALUE))
        .hasMessageContaining("line 6:");
  }

  private static String records(int count) {
    return IntStream.range(0, count)
        .mapToObj(n -> "{\"ts\":" + n + ",\"text\":\"" + "x".repeat(60) + "\"}\n")
        .collect(Collectors.joining());
  }
}
