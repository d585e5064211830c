package io.pplflink.it.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.Ppl;
import io.pplflink.PplSource;
import io.pplflink.WindowedSink;
import io.pplflink.internal.cli.Main;
import io.pplflink.internal.cli.console.Streams;
import io.pplflink.internal.output.text.OutputStyle;
import io.pplflink.it.Broker;
import io.pplflink.it.Eventually;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@OnRealServices
class OpenSearchTest {
  private static final Path ROOT = Path.of(System.getProperty("project.root"));
  private static final HttpClient CLIENT = HttpClient.newHttpClient();
  private static Process server;
  private static String url;

  @TempDir Path folder;

  @BeforeAll
  static void start(@TempDir Path logs) throws Exception {
    Path log = logs.resolve("opensearch.log");
    server =
        new ProcessBuilder(
                ROOT.resolve(".ci/start-opensearch").toString(),
                System.getProperty("ppl.services") + "/opensearch")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    String said =
        Eventually.get(
            "OpenSearch has started",
            () -> Files.readString(log),
            text -> text.contains("] started") || !server.isAlive());
    Matcher address =
        Pattern.compile("HttpServerTransport.*publish_address \\{(.*?)}").matcher(said);
    assertThat(address.find()).as(said).isTrue();
    url = "http://" + address.group(1);
  }

  @AfterAll
  static void stop() throws InterruptedException {
    server.destroy();
    server.waitFor();
  }

  private static String request(String method, String path, String json) throws Exception {
    return CLIENT
        .send(
            HttpRequest.newBuilder(URI.create(url + "/" + path))
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(json.replace('\'', '"')))
                .build(),
            HttpResponse.BodyHandlers.ofString())
        .body();
  }

  /** Each document as its index and its source. */
  private static List<String> documents(String indexes) throws Exception {
    request("POST", indexes + "/_refresh", "");
    String reply =
        request(
            "POST",
            indexes + "/_search?size=100&filter_path=hits.hits._index,hits.hits._source",
            "{}");
    return Pattern.compile("\"_index\":\"(.*?)\",\"_source\":(\\{.*?})")
        .matcher(reply)
        .results()
        .map(hit -> hit.group(1) + " " + hit.group(2).replace('"', '\''))
        .toList();
  }

  private String run(String index, String query, String... records) throws IOException {
    Files.writeString(folder.resolve("logs.jsonl"), String.join("\n", records).replace('\'', '"'));
    Path config =
        Files.writeString(
            folder.resolve("ppl.yaml"),
            "{sources: {logs: {path: logs.jsonl}}, sinks: {dead: {path: dead}, out: {opensearch: {url: '%s', index: '%s'}}}}"
                .formatted(url, index));
    var err = new StringWriter();
    int status =
        Main.run(
            new Streams(Writer.nullWriter(), new PrintWriter(err), OutputStyle.ANY_WIDTH),
            "run",
            "-c",
            config.toString(),
            "--sink",
            "out",
            "--dead-letter",
            "dead",
            query);
    assertThat(status).as(err::toString).isZero();
    return err.toString();
  }

  @Test
  void sameInputWrittenTwiceIsThereOnceAndAClashingRowIsADeadLetter() throws Exception {
    request("PUT", "twice", "{'mappings':{'properties':{'n':{'type':'long'}}}}");
    String[] records = {"{'n':1}", "{'n':1}", "{'n':'many'}", "{'n':2}"};

    assertThat(run("twice", "source=logs", records)).contains("4 read", "1 dead", "3 written");
    try (Stream<Path> files = Files.list(folder.resolve("dead"))) {
      assertThat(files.toList())
          .singleElement()
          .satisfies(
              file ->
                  assertThat(file)
                      .content()
                      .contains(
                          "\"refused\"",
                          "mapper_parsing_exception",
                          "field [n] of type [long]",
                          "{\\\"n\\\":\\\"many\\\"}"));
    }
    run("twice", "source=logs", records);

    assertThat(documents("twice"))
        .containsExactlyInAnyOrder("twice {'n':1}", "twice {'n':1}", "twice {'n':2}");
  }

  @Test
  void windowGoesToTheIndexOfItsDayAndReplacesItsEarlierRows() throws Exception {
    String query = "source=logs | window 1m | stats count() as n by k | fields k, n";
    String first = "{'ts':'2026-03-01T23:59:10Z','k':'a'}";
    String second = "{'ts':'2026-03-02T00:00:10Z','k':'a'}";

    run("days-{yyyy.MM.dd}", query, first, second);
    run("days-{yyyy.MM.dd}", query, first, second, second);

    assertThat(documents("days-*"))
        .containsExactlyInAnyOrder(
            "days-2026.03.01 {'k':'a','n':1}", "days-2026.03.02 {'k':'a','n':2}");
  }

  @Test
  void changelogUpsertsAndDeletes() throws Exception {
    Broker broker = Broker.shared();
    String topic = broker.newTopic("changes", 1);
    var env =
        StreamExecutionEnvironment.createLocalEnvironment(
            2, new Configuration().set(RestOptions.BIND_ADDRESS, "127.0.0.1"));
    env.enableCheckpointing(500);
    Ppl.create()
        .source("logs", PplSource.kafka(broker.servers(), topic))
        .query("source=logs | stats count() as n by k | where n < 3")
        .sinkTo(
            env,
            WindowedSink.of("opensearch")
                .option("opensearch.url", url)
                .option("opensearch.index", "table"));

    JobClient job = env.executeAsync();
    try {
      broker.send(topic, 0, "{'k':'a'}", "{'k':'b'}");
      Eventually.get("both groups are there", () -> documents("table"), rows -> rows.size() == 2);
      broker.send(topic, 0, "{'k':'a'}", "{'k':'a'}", "{'k':'b'}");
      Eventually.get(
          "one is replaced and one is gone",
          () -> documents("table"),
          List.of("table {'n':2,'k':'b'}")::equals);
    } finally {
      job.cancel().get();
    }
  }
}
