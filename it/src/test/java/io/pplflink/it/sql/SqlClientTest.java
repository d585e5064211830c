package io.pplflink.it.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.it.Broker;
import io.pplflink.it.service.OnRealServices;
import io.pplflink.it.service.Server;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Flink's own SQL client, as a process that has nothing of ours but {@code ppl-flink-sql.jar}. */
class SqlClientTest {
  private static final Path ROOT = Path.of(System.getProperty("project.root"));
  private static final Path JAR = ROOT.resolve("ppl-flink/target/ppl-flink-sql.jar");
  private static final Path GATEWAY_1_20 = ROOT.resolve("it/target/sql-gateway-1.20/*");
  private static final String FLINK_SETTINGS =
      """
      execution.target: local
      execution.attached: true
      parallelism.default: 1
      rest.address: localhost
      rest.bind-address: 127.0.0.1
      jobmanager.bind-host: 127.0.0.1
      taskmanager.bind-host: 127.0.0.1
      """;

  private static Broker broker;
  private static String logs;

  @TempDir Path folder;

  @BeforeAll
  static void sendLogs() {
    assertThat(JAR).as("the SQL jar, which mvn package builds unless -Dquick is given").exists();
    broker = Broker.shared();
    logs = broker.newTopic("logs", 2);
    broker.send(
        logs,
        0,
        "{'service':'api','http':{'status':503,'ip':'10.1.2.3'},'ms':1.5,'debug_id':7,'tags':['a','b']}",
        "{'service':'api','http':{'status':200},'ms':9}");
    broker.send(logs, 1, "{'service':'api','http':{'status':500},'ms':'2'}\nnot JSON");
  }

  @Test
  void exampleScriptLoadsTheModuleAndUsesTheFormat() throws Exception {
    String errors = broker.newTopic("errors", 1);
    String script =
        Files.readString(ROOT.resolve("examples/src/main/sql/errors.sql"))
            .replace("localhost:9092", broker.servers())
            .replace("'logs'", "'" + logs + "'")
            .replace("'errors'", "'" + errors + "'");

    assertThat(run(script, "-j", JAR.toString())).contains("| api | 3.5 |", "1 row in set");
    assertThat(broker.committedValues(errors))
        .containsExactlyInAnyOrder(
            """
            {"service":"api","http":{"ip":"10.1.2.3","status":503},"ms":1.5,"tags":["a","b"]}""",
            """
            {"service":"api","http":{"status":500},"ms":"2"}""");
  }

  @Test
  void functionsCanBeAddedOneByOne() throws Exception {
    String script =
        """
        SET 'sql-client.execution.result-mode' = 'tableau';
        SET 'execution.runtime-mode' = 'batch';
        ADD JAR '%s';
        CREATE FUNCTION run_ppl AS 'io.pplflink.sql.PplTableFunction';
        CREATE FUNCTION spath AS 'io.pplflink.sql.SpathFunction';
        CREATE FUNCTION nested AS 'io.pplflink.sql.NestedFunction';
        CREATE FUNCTION text_of AS 'io.pplflink.sql.VariantStringFunction';
        CREATE TABLE lines (line STRING) WITH (
          'connector' = 'kafka', 'topic' = '%s', 'properties.bootstrap.servers' = '%s',
          'scan.startup.mode' = 'earliest-offset', 'scan.bounded.mode' = 'latest-offset',
          'format' = 'raw');
        SELECT text_of(spath(line)['tags{}']), text_of(item), t.net, t.octet
        FROM lines,
          LATERAL TABLE(nested(line, 'tags')),
          LATERAL TABLE(run_ppl(line, '
            eval net = cidrmatch(http.ip, "10.0.0.0/8") | grok http.ip "10.%%{INT:octet}.*"
            | fields net, octet')) t;
        """
            .formatted(JAR, logs, broker.servers());

    assertThat(run(script))
        .contains(
            "| [\"a\",\"b\"] | a | TRUE | 1 |",
            "| [\"a\",\"b\"] | b | TRUE | 1 |",
            "2 rows in set");
  }

  @Test
  void aWholePipelineOnATopicIsATable() throws Exception {
    assertThat(run(pipelineAsTable(), "-j", JAR.toString()))
        .contains("| api | 2 | {window_end=2026-03-01 10:0");
  }

  /** There, a field whose type nobody knows is text. */
  @Test
  @OnRealServices
  void onFlinkOneTwentyThePipelineAndTheFunctionAnswer() throws Exception {
    String script =
        pipelineAsTable()
            + "LOAD MODULE ppl;\n"
            + "SELECT upper(p.a), p._MAP['b'] FROM (VALUES ('{\"a\":\"x\",\"b\":[1]}')) v(line), LATERAL TABLE(ppl(line, 'fields a, *')) p;\n";
    Path flink = Server.installed("flink-1.20/pyflink");
    String classPath =
        Stream.of(flink.resolve("lib/*"), flink.resolve("opt/*"), GATEWAY_1_20)
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));

    assertThat(runOn(classPath, script, "-j", JAR.toString()))
        .contains("| api | 2 | {window_end=", "| X | [1] |");
  }

  private String pipelineAsTable() throws IOException {
    String topic = broker.newTopic("piped", 1);
    broker.send(
        topic,
        0,
        "{'ts':'2026-03-01T10:00:01Z','service':'api'}",
        "{'ts':'2026-03-01T10:00:02Z','service':'api'}");
    Path config =
        Files.writeString(
            folder.resolve("ppl.yaml"),
            "sources: {logs: {kafka: {bootstrap_servers: '%s', topic: %s, end: latest}}}"
                .formatted(broker.servers(), topic));
    return
"""
SET 'sql-client.execution.result-mode' = 'tableau';
SET 'execution.runtime-mode' = 'batch';
CREATE TABLE t (service STRING, n BIGINT, _MAP MAP<STRING, STRING>) WITH ('connector' = 'ppl', 'config' = '%s',
  'query' = 'source=logs | window 1m | stats count() as n by service | fields - window_start');
SELECT * FROM t;
"""
        .formatted(config);
  }

  /**
   * Flink's jars, and the libraries that its distribution has, which the command happens to share.
   */
  private static String flinkClassPath() throws IOException {
    try (Stream<Path> libraries = Files.list(ROOT.resolve("cli/target/lib"))) {
      return Stream.concat(
              Stream.of(ROOT.resolve("it/target/sql-client/*"), ROOT.resolve("cli/target/flink/*")),
              libraries.filter(
                  jar ->
                      jar.getFileName()
                          .toString()
                          .matches("(commons-(io|lang3)|slf4j-api|snappy|lz4)-.*")))
          .map(Path::toString)
          .collect(Collectors.joining(File.pathSeparator));
    }
  }

  /** What the client prints, with single spaces. */
  private String run(String script, String... options) throws Exception {
    return runOn(flinkClassPath(), script, options);
  }

  private String runOn(String classPath, String script, String... options) throws Exception {
    Files.writeString(folder.resolve("config.yaml"), FLINK_SETTINGS);
    Path output = folder.resolve("output");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=off",
                "-Duser.home=" + folder,
                "-cp",
                classPath,
                "org.apache.flink.table.client.SqlClient",
                "embedded",
                "-f",
                Files.writeString(folder.resolve("script.sql"), script).toString()));
    command.addAll(List.of(options));
    var builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
    builder.environment().put("FLINK_CONF_DIR", folder.toString());
    Process client = builder.start();
    try {
      client.getOutputStream().close();
      boolean ended = client.waitFor(5, TimeUnit.MINUTES);
      String printed = Files.readString(output);
      assertThat(ended).as(printed).isTrue();
      assertThat(client.exitValue()).as(printed).isZero();
      assertThat(printed).doesNotContain("[ERROR]");
      return printed.replaceAll(" +", " ");
    } finally {
      client.destroyForcibly();
    }
  }
}
