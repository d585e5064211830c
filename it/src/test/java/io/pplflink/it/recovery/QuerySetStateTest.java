package io.pplflink.it.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.Ppl;
import io.pplflink.PplResult;
import io.pplflink.PplSource;
import io.pplflink.examples.LocalKafka;
import io.pplflink.internal.format.json.Json;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.it.Broker;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A set of queries on a topic, over savepoints. Each must give what it gives alone on a file. */
@Timeout(600)
class QuerySetStateTest {
  private static final Path FIXTURES =
      Path.of(System.getProperty("project.root"), "it/src/test/savepoints");
  private static final String LIVE = "source=logs | window 1m | stats count() as n by kind";

  /** With state in each kind of shared operator, and in some of a query's own. */
  private static final Map<String, String> KEPT =
      Map.of(
          "sums", "source=logs | window 1m | stats count() as n, dc(user) as users by kind",
          "top", "source=logs | window 1m | top 2 user by kind",
          "firsts", "source=logs | where id >= 0 | dedup user | window 1m | stats sum(user)",
          "route", "source=logs | where user < 3 | window 1m | fields id, kind",
          "peers",
              "source=logs | window 1m | eventstats count() as peers by user | stats sum(peers)");

  private final Broker broker = Broker.shared();

  @TempDir Path folder;

  private static String fields(int id) {
    return "\"user\":" + id % 30 + ",\"kind\":" + id % 2;
  }

  @Test
  void addingChangingAndRemovingQueriesLeavesTheOthersWhole() throws Exception {
    Traffic traffic = Traffic.onNewTopic(broker, QuerySetStateTest::fields);
    Map<String, String> queries = new TreeMap<>(KEPT);
    queries.put(
        "timed", "source=logs | where id >= -1 | eval @timestamp = ts | window 1m | stats count()");
    queries.put("teams", "source=logs | lookup teams kind | window 1m | stats count() by team");
    // A table that is aggregated is read by the job, once.
    String ofEven =
        "source=logs | where kind in [source=teams | stats count() by kind | fields kind] | window 1m | stats count() as n";
    queries.put("even", ofEven);
    Map<String, String> first = new TreeMap<>(queries);
    first.put("retabled", ofEven);
    first.put("refiltered", "source=logs | where kind = 0 | window 1m | stats count() as n");
    first.put("recounted", "source=logs | window 1m | stats count() as n");
    first.put("removed", "source=logs | window 1m | stats max(id)");
    first.put("removed-join", "source=logs | window 1m | eventstats count() as n | stats max(n)");
    first.put(
        "rejoined",
        "source=logs | window 1m | eventstats count() as n by kind | stats max(n) as n");
    configure(traffic, first, "");
    traffic.send(0, 200);
    try (PplProcess before = run("-p", "1")) {
      stopOnceRead(before);
    }

    Map<String, String> second = new TreeMap<>(queries);
    second.put("refiltered", "source=logs | where kind >= 0 | window 1m | stats count() as n");
    second.put("recounted", "source=logs | window 1m | stats sum(kind) as n");
    second.put("retabled", ofEven.replace("kind in", "1 - kind in"));
    second.put("added-table", ofEven);
    second.put("added", "source=logs | window 1m | stats count() as n");
    second.put("rejoined", "source=logs | window 1m | eventstats count() as n | stats max(n) as n");
    configure(traffic, second, "");
    traffic.send(200, 400);
    traffic.closeWindows();
    try (PplProcess after = run("-p", "2")) {
      awaitAll(after, second.keySet());
      assertThat(after.errors())
          .contains(
              "'removed' has been removed",
              "'recounted' has been removed, or",
              "no query uses these operators",
              "incomplete: in the query 'rejoined'");
    }

    checkAgainstAlone(traffic, queries);
    assertThat(rows("refiltered")).singleElement().asString().contains("\"n\":300");
    assertThat(rows("recounted")).singleElement().asString().contains("\"n\":100");
    assertThat(rows("rejoined")).singleElement().asString().contains("\"n\":200");
    assertThat(rows("retabled")).singleElement().asString().contains("\"n\":100");
    assertThat(rows("added-table")).singleElement().asString().contains("\"n\":100");
    assertThat(rows("added")).singleElement().asString().contains("\"n\":200");
    assertThat(folder.resolve("out/removed")).doesNotExist();
  }

  @Test
  void savepointOfASetRestores() throws Exception {
    String topic = "savepoint-queries";
    LocalKafka.createTopic(broker.servers(), topic, Traffic.PARTITIONS);
    String rules = broker.newTopic("rules", 1);
    broker.send(Stream.of(new ProducerRecord<>(rules, "live", LIVE)));
    var traffic = new Traffic(broker, topic, QuerySetStateTest::fields);
    configure(
        traffic,
        KEPT,
        "live_queries: {kafka: {bootstrap_servers: '%s', topic: %s}, source: logs, sink: out}"
            .formatted(broker.servers(), rules));
    String resume = resumingFrom("0.2.0-queries", topic);
    traffic.send(200, 400);
    traffic.closeWindows();

    Map<String, String> queries = new TreeMap<>(KEPT);
    queries.put("live", LIVE);
    try (PplProcess job = run("-p", "2", resume)) {
      awaitAll(job, queries.keySet());
      assertThat(job.errors()).doesNotContain("dropped");
    }

    checkAgainstAlone(traffic, queries);
  }

  @Test
  void savepointOfSharedChangelogsRestores() throws Exception {
    String topic = "savepoint-changelogs";
    LocalKafka.createTopic(broker.servers(), topic, Traffic.PARTITIONS);
    var traffic = new Traffic(broker, topic, QuerySetStateTest::fields);
    configure(
        traffic,
        Map.of(),
        """
          totals: {query: "source=logs | stats count() as n by kind", sink: screen}
          few: {query: "source=logs | where kind = 1 | stats count() as n by kind | where n <= 100", sink: screen}
        """);
    String resume = resumingFrom("0.2.0-changelogs", topic);
    traffic.send(200, 400);

    try (PplProcess job = run("-p", "2", resume)) {
      List<String> last =
          List.of(
              "{\"_query\":\"totals\",\"n\":200,\"kind\":0}",
              "{\"_query\":\"totals\",\"n\":200,\"kind\":1}",
              "{\"_query\":\"few\",\"n\":100,\"kind\":1,\"_deleted\":true}");
      job.await(
          "the totals are whole, and a row is retracted", () -> job.output().containsAll(last));
      job.stop();
      assertThat(job.output()).filteredOn(line -> line.contains("few")).hasSize(1);
    }
  }

  /**
   * Sends the first 200 records, and gives the option for a fixture. One that is absent is written.
   */
  private String resumingFrom(String name, String topic) throws Exception {
    Path fixture = FIXTURES.resolve(name);
    String topicId = Fixture.topicId(broker, topic);
    if (Files.exists(fixture)) {
      // Only their offsets are as they were, so what the job knows of them is from the savepoint.
      new Traffic(broker, topic, id -> "\"user\":0").send(0, 200);
    } else {
      new Traffic(broker, topic, QuerySetStateTest::fields).send(0, 200);
      takeFixture(fixture, topicId);
    }
    Path savepoint = folder.resolve("savepoint");
    copy(fixture, savepoint, bytes -> bytes.replace(Fixture.TOPIC_ID, topicId));
    return "-Dexecution.state-recovery.path=" + savepoint.toUri();
  }

  private void takeFixture(Path fixture, String topicId) throws Exception {
    try (PplProcess job =
        run("-p", "1", "-D", "execution.checkpointing.data-inline-threshold=1m")) {
      stopOnceRead(job);
    }
    Path savepoint = Folders.named(folder.resolve("state"), "savepoint-.*").get(0);
    assertThat(savepoint.toFile().list()).containsExactly("_metadata");
    String blank = "/".repeat(folder.toString().length());
    copy(
        savepoint,
        fixture,
        bytes -> bytes.replace(folder.toString(), blank).replace(topicId, Fixture.TOPIC_ID));
  }

  private static void copy(Path from, Path to, UnaryOperator<String> change) throws IOException {
    String bytes = Files.readString(from.resolve("_metadata"), StandardCharsets.ISO_8859_1);
    Files.writeString(
        Files.createDirectories(to).resolve("_metadata"),
        change.apply(bytes),
        StandardCharsets.ISO_8859_1);
  }

  private void stopOnceRead(PplProcess job) throws Exception {
    job.await("the records have been read", () -> job.output().toString().contains("all-read"));
    job.stop();
  }

  private void awaitAll(PplProcess job, Set<String> queries) throws Exception {
    job.await(
        "each query has written its window",
        () ->
            queries.stream()
                .noneMatch(
                    name -> Folders.committed(folder.resolve("out").resolve(name)).isEmpty()));
    job.stop();
  }

  private void configure(Traffic traffic, Map<String, String> queries, String more)
      throws IOException {
    traffic.configure(folder, "out: {path: out}, screen: {path: '-', format: jsonl}");
    Files.writeString(folder.resolve("teams.jsonl"), "{\"kind\":0,\"team\":\"even\"}\n");
    var text = new StringBuilder("queries:\n");
    queries.forEach(
        (name, query) -> text.append("  %s: {query: \"%s\", sink: out}\n".formatted(name, query)));
    text.append(
        "  all-read: {query: \"source=logs | streamstats count() as n | where n = 200 | fields n\", sink: screen}\n");
    Files.writeString(folder.resolve("ppl.yaml"), text + more, StandardOpenOption.APPEND);
  }

  private void checkAgainstAlone(Traffic traffic, Map<String, String> queries) throws IOException {
    Path records = folder.resolve("logs.jsonl");
    traffic.write(records, 400);
    Ppl ppl =
        Ppl.create()
            .source("logs", PplSource.file(records.toString()))
            .source("teams", PplSource.file(folder.resolve("teams.jsonl").toString()));
    for (Map.Entry<String, String> query : queries.entrySet()) {
      List<Object> expected = new ArrayList<>();
      try (PplResult alone =
          ppl.query(query.getValue() + " | eval _query = '" + query.getKey() + "'").collect()) {
        for (List<Object> cells : alone) {
          Map<String, Object> row = new HashMap<>();
          alone.columns().forEach(column -> row.put(column, cells.get(row.size())));
          expected.add(Json.parse(JsonOutput.ISO.text(row)));
        }
      }
      assertThat(rows(query.getKey()))
          .as(query.getKey())
          .isNotEmpty()
          .map(Json::parse)
          .containsExactlyInAnyOrderElementsOf(expected);
    }
  }

  private List<String> rows(String query) throws IOException {
    return Folders.lines(folder.resolve("out").resolve(query));
  }

  private PplProcess run(String... more) throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "run",
                "-c",
                "ppl.yaml",
                "--checkpoint-dir",
                "state",
                "--checkpoint-interval",
                "500ms",
                "-D",
                "ppl.event-time.max-wait=1s"));
    arguments.addAll(List.of(more));
    return PplProcess.ppl(folder, arguments.toArray(String[]::new));
  }
}
