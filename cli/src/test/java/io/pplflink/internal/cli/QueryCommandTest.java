package io.pplflink.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryCommandTest {
  @TempDir Path folder;
  private String source;

  @BeforeEach
  void writeLogs() throws IOException {
    source =
        "logs="
            + Files.writeString(
                folder.resolve("logs.jsonl"),
                """
        {"service":"web","status":500}
        {"service":"db","status":"oops","pool":3}
        {"service":"web","status":200
        """);
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void resultGoesToStandardOutputAndErrorsToStandardError() {
    var run =
        Invocation.of(
            "query",
            "-s",
            source,
            "-o",
            "csv",
            "source=logs | eval next = status + 1 | fields service, next, p*");

    assertThat(run.status()).isZero();
    assertThat(run.out()).startsWith("service,next,pool\nweb,501,\ndb,,3\n");
    assertThat(run.err())
        .contains(
            "warning: 1 malformed record: ", "line 3", "warning: 1 value did not fit: ", "oops");
  }

  @Test
  void mistakeInTheQueryIsShownWithACaretAndExitsWithTwo() {
    var run =
        Invocation.of("query", "-s", source, "source=logs | fields service | where servce = 'web'");

    assertThat(run)
        .isEqualTo(
            new Invocation(
                2,
                "",
                """
        error: there is no field 'servce' at this point
          source=logs | fields service | where servce = 'web'
                                               ^^^^^^
          hint: did you mean 'service'?
        """));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      qeury x;                         did you mean 'query'?
      query --ouput csv x;             did you mean '--output'?
      query -o xml x;                  --output
      query;                           there is no query
      query -f absent.ppl;             there is no query file 'absent.ppl'
      query -p 0 source=a;             --parallelism must be from 1
      query -s a=absent.log source=a;  absent.log
      query -c absent.yaml source=a;   there is no configuration file
      run --sink temrinal source=a;    did you mean 'terminal'?
      """)
  void mistakeInTheOptionsNamesItsCauseAndExitsWithTwo(String arguments, String cause) {
    var run = Invocation.of((Object[]) arguments.split(" "));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).startsWith("error: ").contains(cause).doesNotContain("\tat ");
  }

  @Test
  void keepGoingPrintsEachFailureInPlaceOfItsResult() throws IOException {
    Path config = file("ppl.yaml", "sources: {strict: {path: logs.jsonl, on_malformed: fail}}");
    var run =
        Invocation.of(
            "query",
            "-c",
            config,
            "-s",
            source,
            "-o",
            "json",
            "--keep-going",
            "-f",
            file("1", "source=logs | wher"),
            "-f",
            file("2", "source=nope"),
            "-f",
            file("3", "source=strict"),
            "-f",
            file("4", "source=logs | head 1 | fields status"));

    assertThat(run.out().lines())
        .satisfiesExactly(
            line -> assertThat(line).startsWith("{\"error\":{\"type\":\"syntax\",\"reason\":"),
            line ->
                assertThat(line)
                    .startsWith(
                        "{\"error\":{\"type\":\"semantic\",\"reason\":\"there is no source 'nope'"),
            line ->
                assertThat(line)
                    .startsWith("{\"error\":{\"type\":\"runtime\",\"reason\":\"malformed record"),
            line -> assertThat(line).isEqualTo("{\"datarows\":[{\"status\":500}]}"));
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void failureWhileRunningExitsWithOneAndStopsTheRest() throws IOException {
    Path config = file("ppl.yaml", "sources: {strict: {path: logs.jsonl, on_malformed: fail}}");
    var run =
        Invocation.of(
            "query",
            "-c",
            config,
            "-f",
            file("1", "source=strict"),
            "-f",
            file("2", "source=strict | head 1"));

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
  }

  @Test
  @Timeout(60)
  void brokerWhosePortIsClosedIsNotWaitedFor() throws IOException {
    int port;
    try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = socket.getLocalPort();
    }
    Path config =
        file(
            "ppl.yaml",
            "sources: {prod: {kafka: {bootstrap_servers: '127.0.0.1:%d', topic: t, properties: {request.timeout.ms: 600000}}}}"
                .formatted(port));

    var run = Invocation.of("query", "-c", config, "source=prod");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err())
        .contains("Kafka at 127.0.0.1:" + port + " refuses the connection", "bootstrap_servers");
  }

  @Test
  void closedPipeEndsTheCommandQuietly() throws IOException {
    Pipe pipe = Pipe.open();
    pipe.source().close();
    try (Pipe.SinkChannel sink = pipe.sink()) {
      var run =
          Invocation.writingTo(
              Channels.newWriter(sink, UTF_8), "query", "-s", source, "-o", "jsonl", "source=logs");

      assertThat(run.status()).isZero();
      assertThat(run.err()).isEmpty();
    }
  }

  @Test
  void explainShowsAMapOnlyWhereAPatternNeedsOne() {
    assertThat(
            Invocation.of("explain", "-s", source, "source=logs | stats count() by service").out())
        .contains("service")
        .doesNotContain("_MAP");
    assertThat(Invocation.of("explain", "-s", source, "source=logs | fields service, *").out())
        .contains("_MAP");
  }
}
