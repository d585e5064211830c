package io.pplflink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pplflink.Ppl;
import io.pplflink.internal.cli.console.ExitStatus;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuerySetCommandTest {
  private static final Path EXAMPLE = Path.of(System.getProperty("project.root"), "examples/rules");

  @TempDir Path folder;

  /** Stands where a broker would, and must get no call. */
  private ServerSocket broker;

  @BeforeEach
  void listen() throws IOException {
    broker = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    broker.setSoTimeout(1);
  }

  @AfterEach
  void noBrokerWasAsked() throws IOException {
    try (ServerSocket closing = broker) {
      assertThatThrownBy(closing::accept).isInstanceOf(SocketTimeoutException.class);
    }
  }

  @BeforeEach
  void writeLogs() throws IOException {
    Files.writeString(
        folder.resolve("logs.jsonl"),
        """
        {"ts":"2026-03-01T10:00:10Z","n":1,"log":"{\\"kind\\":\\"a\\"}"}
        {"ts":"2026-03-01T10:00:20Z","n":2,"log":"{\\"kind\\":\\"b\\"}"}
        {"ts":"2026-03-01T10:01:10Z","n":3,"log":"{\\"kind\\":\\"a\\"}"}
        {"n":4}
        """);
  }

  private Path configure(String queries) throws IOException {
    return Files.writeString(
        folder.resolve("ppl.yaml"),
        """
        sources:
          logs: {path: logs.jsonl}
          topic: {kafka: {bootstrap_servers: "127.0.0.1:%d", topic: logs}}
        sinks:
          out: {path: out, format: csv}
          parts: {path: parts, layout: parts}
          dead: {path: dead}
        queries:
        """
                .formatted(broker.getLocalPort())
            + queries.indent(2));
  }

  private List<String> linesIn(String subfolder) throws IOException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder.resolve(subfolder))) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        lines.addAll(file.endsWith("_SUCCESS") ? List.of("_SUCCESS") : Files.readAllLines(file));
      }
    }
    return lines;
  }

  @Test
  void eachQueryHasItsOwnSubfolderColumnsAndDeadLetters() throws IOException {
    Files.writeString(
        folder.resolve("sum.ppl"),
        "source=logs\n| window 1m\n| stats sum(n) as total\n| fields total");
    Path config =
        configure(
            """
            large: {query: "source=logs | where n > 2 | eval twice = 2 * n | fields twice, n", sink: out}
            sum: {file: sum.ppl, sink: out}
            none: {query: "source=logs | where n > 9 | stats count() as n", sink: parts}
            sorted: {query: "source=logs | sort - n | fields n", sink: parts}
            """);

    var run = Invocation.of("run", "-c", config, "--dead-letter", "dead", "-p", 2);

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.err()).contains("4 read");
    assertThat(linesIn("out/large")).containsExactly("_query,twice,n", "large,6,3", "large,8,4");
    assertThat(linesIn("out/sum"))
        .containsExactly("_query,total", "sum,3", "_query,total", "sum,3");
    assertThat(linesIn("parts/none")).containsExactly("_SUCCESS", "{\"_query\":\"none\",\"n\":0}");
    assertThat(linesIn("parts/sorted"))
        .map(line -> line.replaceAll("\\D", ""))
        .containsExactly("", "4", "3", "2", "1");
    assertThat(linesIn("dead"))
        .singleElement()
        .asString()
        .contains("timeless", "line 4, query 'sum'", "\"record\":\"{\\\"n\\\":4}\"");
  }

  @Test
  void explainShowsWhatIsShared() throws IOException {
    Path config =
        configure(
            """
            a: {query: "source=logs | spath input=log | where kind = 'a' | fields n", sink: out}
            b: {query: "source=logs | spath input=log | where kind = 'b' | stats count()", sink: out}
            c: {query: "source=logs | where n % 2 = 0 | eventstats count() | fields n", sink: out}
            """);

    assertThat(Invocation.of("explain", "-c", config).out())
        .contains(
            "logs.jsonl' once\n",
            "shared:  spath input=log  (a, b)\n",
            "indexed: a, b\n",
            "see all: c\n",
            "shuffle: aggregate-1  (b)\n",
            "query c: has operators of its own");
  }

  @Test
  void thousandQueriesAreAsManyOperatorsAsSix() throws IOException {
    assertThat(operatorsOf(1000)).isEqualTo(operatorsOf(6));
  }

  @Test
  void queriesWithOperatorsOfTheirOwnGetTheNetworkBuffersThatTheyNeed() throws IOException {
    Path config =
        configure(
            IntStream.range(0, 20)
                .mapToObj(
                    "q%d: {query: 'source=logs | eventstats count() as c by n | fields c', sink: out}"
                        ::formatted)
                .collect(Collectors.joining("\n")));

    // Large buffers, so that few queries use up what a cluster has by default.
    var run =
        Invocation.of(
            "run",
            "-c",
            config,
            "-p",
            2,
            "-Dtaskmanager.memory.segment-size=256kb",
            "-Dstate.backend.type=hashmap");

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(linesIn("out/q19")).hasSize(5);
  }

  private int operatorsOf(int count) throws IOException {
    List<String> endings =
        List.of(
            "",
            "| window 1m | stats count() by n",
            "| dedup n",
            "| window 1m | top n",
            "| lookup logs n",
            "| where n in [source=logs | fields n]");
    Path config =
        configure(
            IntStream.range(0, count)
                .mapToObj(
                    i ->
                        "q%d: {query: 'source=logs | where n = %d %s', sink: out}"
                            .formatted(i, i, endings.get(i % endings.size())))
                .collect(Collectors.joining("\n")));
    var env = new StreamExecutionEnvironment(new Configuration());
    Ppl.fromConfig(config).queries().addTo(env);
    return env.getExecutionPlan().split("\"pact\"", -1).length;
  }

  @ParameterizedTest
  @ValueSource(strings = {"../up", "a/b", ".hidden", "..", "a\\\\b", "c:", "_x", ""})
  void nameCannotLeaveItsFolder(String name) throws IOException {
    var run =
        Invocation.of("run", "-c", configure("\"" + name + "\": {query: source=logs, sink: out}"));

    assertThat(run.status()).isEqualTo(ExitStatus.MISTAKE);
    assertThat(run.err()).contains("ppl.yaml:9", "a query's name is");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void mistakeNamesItsQueryAndPointsAtItsText() throws IOException {
    var run =
        Invocation.of(
            "run",
            "-c",
            configure(
                "fine: {query: source=logs, sink: out}\nbad: {query: 'source=logs | where lenth(n) > 1', sink: out}"));

    assertThat(run.status()).isEqualTo(ExitStatus.MISTAKE);
    assertThat(run.err())
        .contains("error: in the query 'bad': unknown function 'lenth'", "^^^", "hint:");
  }

  @Test
  void exampleRulesPassTheirTestsWithNoBroker() {
    var run = Invocation.of("test", EXAMPLE.resolve("tests.yaml"));

    assertThat(run.out()).as(run.err()).endsWith("4 passed, 0 failed\n");
    assertThat(run.status()).isZero();
  }

  @Test
  void failedTestShowsTheRowsThatDiffer() throws IOException {
    Path config =
        configure("large: {query: 'source=topic | where n > 1 | eval half = n / 2.0', sink: out}");
    Path tests =
        Files.writeString(
            folder.resolve("tests.yaml"),
            """
            tests:
              - {name: passes, query: large, records: [{n: 4, id: 007}, 'n=3'], expect: [{n: 3, half: 1.5}, {half: 2, n: 4, id: "007"}]}
              - {name: differs, query: large, records: [{n: 2}, {n: 6}, {n: x}], expect: [{n: 2, half: 1}, {n: "6", half: 3}]}
              - {name: order, query: large, ordered: true, records: [{n: 2}, {n: 4}], expect: [{n: 4, half: 2}, {n: 2, half: 1}]}
            """);

    var run = Invocation.of("test", "-c", config, tests);

    assertThat(run.status()).as(run.err()).isEqualTo(ExitStatus.FAILED);
    assertThat(run.out())
        .contains(
            """
            ok    passes
            FAIL  differs  (- expected, + given by 'large')
                  - {"half":3,"n":"6"}
                  + {"half":3,"n":6}
            """,
            "needs a number",
            "another order")
        .endsWith("1 passed, 2 failed\n");
  }

  @Test
  void testRefusesWhatTheRealSourceWouldRefuse() throws IOException {
    Path config = configure("sorted: {query: 'source=topic | sort n', sink: out}");
    Path tests =
        Files.writeString(
            folder.resolve("tests.yaml"), "tests: [{query: sorted, records: [], expect: []}]");

    var run = Invocation.of("test", "-c", config, tests);

    assertThat(run.status()).isEqualTo(ExitStatus.MISTAKE);
    assertThat(run.err()).contains("in the query 'sorted'", "needs the end of its input");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "q; source=topic | stats count(); has no window",
        "q; source=topic | dedup n; 'dedup n' needs more than that",
        "q; source=logs; there is no source 'logs'",
        "q; source=topic | lookup logs n; there is no source 'logs'",
        "q; makeresults; does not read the source 'topic'",
        "q; source=topic | where (; error:",
        "q; source=topic; takes whole windows",
        "taken; source=topic | window 1m; a query of the configuration has this name",
        "../q; source=topic | window 1m; a query's name is"
      },
      quoteCharacter = '"')
  void putRefusesWhatCannotRunBeforeItAsksABroker(String name, String query, String reason)
      throws IOException {
    Path config = configure("taken: {query: source=logs, sink: out}");
    Files.writeString(
        config,
        "live_queries: {kafka: {bootstrap_servers: '127.0.0.1:%d', topic: rules}, source: topic, sink: out}"
            .formatted(broker.getLocalPort()),
        StandardOpenOption.APPEND);

    var run = Invocation.of("queries", "put", "-c", config, name, query);

    assertThat(run.status()).isEqualTo(ExitStatus.MISTAKE);
    assertThat(run.err()).contains(reason);
  }
}
