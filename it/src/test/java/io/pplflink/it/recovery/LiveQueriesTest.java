package io.pplflink.it.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.format.json.Json;
import io.pplflink.internal.value.Values;
import io.pplflink.it.Broker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(600)
class LiveQueriesTest {
  private static final int BATCH = 2000;

  private final Broker broker = Broker.shared();
  private final String rules = broker.newTopic("rules", 1);
  private final String alerts = broker.newTopic("alerts", 2);
  private final Traffic traffic =
      Traffic.onNewTopic(
          broker,
          id ->
              "\"kind\":%d,\"zone\":\"z%d\",\"text\":\"%s\""
                  .formatted(id % 5, id % 7, "a".repeat(40)));

  @TempDir Path folder;
  private int sent;

  @Test
  void queriesComeChangeBreakAndGoThroughAKillWhileTheOthersStayExact() throws Exception {
    traffic.configure(
        folder,
        "alerts: {kafka: {bootstrap_servers: '%s', topic: %s}}"
            .formatted(broker.servers(), alerts));
    Files.writeString(
        folder.resolve("ppl.yaml"),
        """
        queries:
          fixed: {query: "source=logs | where kind = 0 | fields id", sink: alerts}
          fixed-count: {query: "source=logs | window 1s | stats count() as n by kind", sink: alerts}
        live_queries:
          kafka: {bootstrap_servers: '%s', topic: %s}
          source: logs
          sink: alerts
          limits: {groups: 100}
        """
            .formatted(broker.servers(), rules),
        StandardOpenOption.APPEND);
    queries("put", "steady", "source=logs | where kind = 1 | fields id");
    write("steady-count", "source=logs | window 1s | stats count() as n by kind");
    write("changed", "source=logs | where kind = 2 | fields id");
    write("gone", "source=logs | where kind = 3 | fields id");
    write("recounted", "source=logs | window 1d | stats count() as n");
    // Before the job starts: a query that was loaded late would miss these.
    send();

    try (PplProcess job = run()) {
      job.await("the first rows are there", () -> values("gone", "id").size() == BATCH / 5);
      write("changed", "source=logs | where zone = 'z1' | fields id, zone");
      write("recounted", "source=logs | window 1d | stats count() as n, max(id)");
      write("broken", "source=logs | where (");
      write("costly", "source=logs | where regexp_match(text, '(.*a){25}b')");
      write("crowded", "source=logs | window 1d | stats count() as n by id");
      write("added", "source=logs | where kind = 4 | fields id");
      job.await(
          "the broken query is reported", () -> job.errors().contains("'broken' does not run"));
      sendUntil(
          job,
          "the changes apply",
          () -> !values("changed", "zone").isEmpty() && !values("added", "id").isEmpty());
      sendUntil(
          job,
          "the limits are met",
          () ->
              job.errors().contains("stopped the live query 'costly'")
                  && job.errors().contains("'crowded' has more than 100 groups"));
      write("costly", null);
      send();
    }
    assertThat(queries("list"))
        .contains("steady        source=logs | where kind = 1 | fields id")
        .noneMatch(line -> line.contains("costly"));
    queries("remove", "gone");
    int removedAt = sent;
    send();
    traffic.closeWindows();

    try (PplProcess job = run()) {
      job.await(
          "all windows are committed",
          () ->
              Stream.of("fixed-count", "steady-count", "recounted")
                  .allMatch(query -> total(query) >= sent));
      job.stop();
      assertThat(job.errors()).contains("Resuming from");
    }

    assertThat(values("fixed", "id")).containsExactlyInAnyOrderElementsOf(idsOfKind(0, 0));
    assertThat(values("steady", "id")).containsExactlyInAnyOrderElementsOf(idsOfKind(1, 0));
    assertThat(total("fixed-count")).isEqualTo(sent);
    assertThat(rows("steady-count")).containsExactlyInAnyOrderElementsOf(rows("fixed-count"));
    assertThat(values("added", "id")).doesNotHaveDuplicates().containsAll(idsOfKind(4, removedAt));
    assertThat(values("gone", "id")).doesNotHaveDuplicates().allMatch(id -> (Long) id < removedAt);
    // Each version has finished its part of the window that was open.
    assertThat(rows("recounted")).hasSize(2);
    assertThat(total("recounted")).isEqualTo(sent);
    assertThat(rows("crowded").size()).isBetween(100, 400);
    assertThat(rows("broken")).isEmpty();
  }

  private void send() {
    traffic.send(sent, sent + BATCH);
    sent += BATCH;
  }

  private void sendUntil(PplProcess job, String what, Callable<Boolean> condition)
      throws Exception {
    job.await(
        what,
        () -> {
          send();
          return condition.call();
        });
  }

  private List<Object> idsOfKind(int kind, int from) {
    return LongStream.range(from, sent)
        .filter(id -> id % 5 == kind)
        .<Object>mapToObj(id -> id)
        .toList();
  }

  private void write(String name, String text) {
    broker.send(Stream.of(new ProducerRecord<>(rules, name, text)));
  }

  private List<String> queries(String... arguments) throws Exception {
    String[] all =
        Stream.of(List.of("queries"), List.of(arguments), List.of("-c", "ppl.yaml"))
            .flatMap(List::stream)
            .toArray(String[]::new);
    try (PplProcess command = PplProcess.ppl(folder, all)) {
      return command.finish();
    }
  }

  private PplProcess run() throws IOException {
    return PplProcess.ppl(
        folder,
        "run",
        "-c",
        "ppl.yaml",
        "-p",
        "2",
        "--checkpoint-dir",
        "state",
        "--checkpoint-interval",
        "500ms");
  }

  /** Without their {@code _query}. */
  private List<Map<String, Object>> rows(String query) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (String message : broker.committedValues(alerts)) {
      Map<String, Object> row = new HashMap<>(Values.members(Json.parse(message)));
      if (row.remove("_query").equals(query)) {
        rows.add(row);
      }
    }
    return rows;
  }

  private List<Object> values(String query, String field) {
    return rows(query).stream().map(row -> row.get(field)).filter(Objects::nonNull).toList();
  }

  private long total(String query) {
    return values(query, "n").stream().mapToLong(Long.class::cast).sum();
  }
}
