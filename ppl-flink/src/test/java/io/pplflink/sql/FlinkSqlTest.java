package io.pplflink.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pplflink.internal.execution.EmbeddedCluster;
import io.pplflink.internal.format.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.runtime.testutils.MiniClusterResourceConfiguration;
import org.apache.flink.table.api.EnvironmentSettings;
import org.apache.flink.table.api.TableEnvironment;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.apache.flink.types.Row;
import org.apache.flink.util.CollectionUtil;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class FlinkSqlTest {
  @RegisterExtension
  static final MiniClusterExtension CLUSTER =
      new MiniClusterExtension(
          new MiniClusterResourceConfiguration.Builder()
              .setConfiguration(EmbeddedCluster.onLoopback())
              .build());

  private static final String LOGS =
      """
      {"service":"api","http":{"status":503},"ms":1.5,"items":[{"sku":"p"},{"sku":"q"}],"nil":null}
      {"service":"web","http":{"status":"200"},"ms":"slow","_MAP":"mine"}

      {"service":"db","http":{"sta
      """;

  @TempDir Path folder;
  private TableEnvironment tables;

  @BeforeEach
  void createTables() throws IOException {
    tables = TableEnvironment.create(EnvironmentSettings.inStreamingMode());
    tables.executeSql("LOAD MODULE ppl");
    Files.writeString(folder.resolve("logs"), LOGS);
    createTable("lines", "line STRING", "logs", "'format' = 'raw'");
    createTable(
        "logs",
        "service STRING, `http.status` INT, ms DOUBLE, _error STRING, _MAP MAP<STRING, VARIANT>",
        "logs",
        "'format' = 'ppl-json'");
  }

  @Test
  void pplRunsCommandsAndTypesItsColumnsByTheirResult() {
    String query =
        """
        SELECT t.* FROM lines, LATERAL TABLE(ppl(line,
          'where http.status >= 500 | eval n = length(service) | fields n, service, nil, gone, m*')) t""";
    assertThat(tables.sqlQuery(query).getResolvedSchema().toSourceRowDataType().toString())
        .matches(
            "ROW<`n` (BIG)?INT, `service` VARIANT, `nil` VARIANT, `gone` VARIANT,"
                + " `_MAP` MAP<STRING, VARIANT>>.*");
    assertThat(rows(query)).containsExactly("+I[3, \"api\", null, null, {ms=1.5}]");
  }

  @Test
  void twoCallsOfPplEachRunTheirOwnCommands() {
    assertThat(
            rows(
                """
                SELECT a.x, b.y FROM lines,
                  LATERAL TABLE(ppl(line, 'where service = "web" | eval x = 1 | fields x')) a,
                  LATERAL TABLE(ppl(ENCODE(line, 'UTF-8'), 'eval y = upper(service) | fields y')) b"""))
        .containsExactly("+I[1, WEB]");
  }

  @Test
  void pplRefusesWhenPlanningWhatItCannotRun() {
    String call = "SELECT t.* FROM lines, LATERAL TABLE(ppl(line, '%s')) t";
    assertThatThrownBy(() -> tables.sqlQuery(call.formatted("stats count() by a")))
        .hasStackTraceContaining("needs more than one row at a time");
    assertThatThrownBy(() -> tables.sqlQuery(call.formatted("fields name | where nmae = 1")))
        .hasStackTraceContaining("did you mean 'name'?");
  }

  @Test
  void functionsReadAndCombineVariants() {
    Map<String, String> expected = new LinkedHashMap<>();
    expected.put("spath(line)['items{}.sku']", "[\"p\",\"q\"]");
    expected.put("variant_bigint(spath(line)['http.status']) + 1", "504");
    expected.put("variant_bigint(spath(line)['ms'])", "null");
    expected.put("variant_double(spath_extract(line, 'ms'))", "1.5");
    expected.put("variant_string(spath_extract(spath_extract(line, 'items'), '{1}.sku'))", "q");
    expected.put("variant_boolean(PARSE_JSON('\"true\"'))", "true");
    expected.put("variant_timestamp(PARSE_JSON('1772359200250'))", "2026-03-01T10:00:00.250");
    expected.put("spath_extract(line, 'nil') IS NULL", "false");
    expected.put("spath_extract(line, 'gone') IS NULL", "true");
    expected.put("map_merge(spath(line), spath('{\"ms\":2}'))['ms']", "2");
    expected.put("map_merge(spath(line), spath('{\"ms\":null}'))['ms']", "1.5");
    expected.put("map_append(spath(line), spath('{\"ms\":2}'))['ms']", "[1.5,2]");
    expected.put("map_select(spath(line), 'http.*', 'x')", "{http.status=503}");
    expected.put("map_remove(spath(line), '*s*')", "{nil=null}");
    expected.put("mvappend(1, ARRAY['a', 'b'], spath_extract(line, 'nil'))", "[1, \"a\", \"b\"]");
    String query =
        "SELECT " + String.join(", ", expected.keySet()) + " FROM lines WHERE line LIKE '%api%'";
    assertThat(rows(query)).containsExactly("+I[" + String.join(", ", expected.values()) + "]");
  }

  @Test
  void nestedGivesARowForEachElement() {
    assertThat(
            rows(
                "SELECT spath_extract(item, 'sku') FROM lines, LATERAL TABLE(nested(line, 'items'))"))
        .containsExactly("+I[\"p\"]", "+I[\"q\"]");
  }

  @Test
  void formatFillsDeclaredColumnsAndKeepsMalformedRecords() {
    assertThat(rows("SELECT service, `http.status`, _error FROM logs"))
        .containsExactly(
            "+I[api, 503, null]",
            "+I[web, 200, 'ms' is declared DOUBLE, but is \"slow\"]",
            "+I[db, null, the JSON is cut short: expected a closing quote]");
  }

  @Test
  void columnThatIsProjectedAwayStaysOutOfTheMap() {
    String query = "SELECT map_remove(_MAP, 'http', 'items', '_raw') FROM logs";
    assertThat(tables.explainSql(query)).contains("project=[_MAP]");
    assertThat(rows(query)).containsExactly("+I[{nil=null}]", "+I[{_MAP=\"mine\"}]", "+I[{}]");
  }

  @Test
  void formatCanFailOnAColumnThatNothingReads() {
    createTable(
        "strict",
        "service STRING, ms DOUBLE",
        "logs",
        "'format' = 'ppl-json', 'ppl-json.on-malformed' = 'fail'");
    assertThatThrownBy(() -> rows("SELECT service FROM strict"))
        .hasStackTraceContaining("'ms' is declared DOUBLE");
  }

  @Test
  void writingSpreadsTheMapBack() throws Exception {
    createTable(
        "copy",
        "service STRING, `http.status` INT, ms DOUBLE, _MAP MAP<STRING, VARIANT>",
        "copy",
        "'format' = 'ppl-json'");
    tables
        .executeSql(
            "INSERT INTO copy SELECT service, `http.status` + 1, ms, _MAP FROM logs WHERE _error IS NULL")
        .await();
    try (Stream<Path> files = Files.list(folder.resolve("copy"))) {
      assertThat(Json.parse(Files.readString(files.findFirst().orElseThrow())))
          .isEqualTo(Json.parse(LOGS.lines().findFirst().orElseThrow().replace("503", "504")));
    }
  }

  private void createTable(String name, String columns, String path, String format) {
    tables.executeSql(
        "CREATE TABLE %s (%s) WITH ('connector' = 'filesystem', 'path' = '%s', %s)"
            .formatted(name, columns, folder.resolve(path).toUri(), format));
  }

  private List<String> rows(String query) {
    return CollectionUtil.iteratorToList(tables.executeSql(query).collect()).stream()
        .map(Row::toString)
        .toList();
  }
}
