package io.pplflink.it.fault;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What a scenario's sinks have committed, record by record. */
final class Outcome {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern ID = Pattern.compile("\"id\":(\\d+)");

  /** By id: the start of each window that has the record, and the kind of each dead letter. */
  private final Map<Integer, List<String>> fates = new HashMap<>();

  private long rows;
  private long letters;

  /** Each result is a row or a {@code jdbc} table. */
  Outcome(List<String> results, List<String> deadLetters) throws IOException {
    for (String result : results) {
      JsonNode node = JSON.readTree(result);
      if (node.has("datarows")) {
        List<String> names = node.get("schema").findValuesAsText("name");
        node.get("datarows").forEach(row -> addRow(name -> row.get(names.indexOf(name))));
      } else {
        addRow(node::get);
      }
    }
    for (String text : deadLetters) {
      JsonNode letter = JSON.readTree(text);
      Matcher id = ID.matcher(letter.get("record").asText());
      assertThat(id.find()).as(text).isTrue();
      add(Integer.parseInt(id.group(1)), letter.get("kind").asText());
      letters++;
    }
  }

  long rows() {
    return rows;
  }

  long letters() {
    return letters;
  }

  /** Whether the result has a record of this time or a later one. */
  boolean reaches(long time, List<Shipper.Sent> sent) {
    return fates.entrySet().stream()
        .anyMatch(
            each ->
                sent.get(each.getKey()).time() >= time
                    && each.getValue().contains(windowOf(sent.get(each.getKey()))));
  }

  /** Whether each record that must be somewhere is. */
  boolean isComplete(List<Shipper.Sent> sent) {
    return IntStream.range(0, sent.size())
        .allMatch(id -> fates.containsKey(id) || allowed(sent.get(id)).isEmpty());
  }

  /** A line for each record that is lost, doubled, in the wrong window or wrongly dead. */
  List<String> mistakes(List<Shipper.Sent> sent) {
    List<String> mistakes = new ArrayList<>();
    for (int id = 0; id < sent.size(); id++) {
      Set<String> allowed = allowed(sent.get(id));
      List<String> found = fates.getOrDefault(id, List.of());
      if (found.size() != Math.min(1, allowed.size()) || !allowed.containsAll(found)) {
        mistakes.add("record " + id + " must be in one of " + allowed + ", and is in " + found);
      }
    }
    return mistakes;
  }

  private void addRow(Function<String, JsonNode> row) {
    for (int copies = row.apply("n").asInt(); copies > 0; copies--) {
      add(row.apply("id").asInt(), row.apply("window_start").asText());
    }
    rows++;
  }

  private void add(int id, String fate) {
    fates.computeIfAbsent(id, unused -> new ArrayList<>()).add(fate);
  }

  private static Set<String> allowed(Shipper.Sent record) {
    return switch (record.kind()) {
      case IN_ORDER -> Set.of(windowOf(record));
      case STRAGGLER -> Set.of(windowOf(record), "late");
      case TIMELESS -> Set.of("timeless");
      case MALFORMED -> Set.of("malformed");
      case FILTERED, TOMBSTONE -> Set.of();
    };
  }

  private static String windowOf(Shipper.Sent record) {
    return Instant.ofEpochMilli(record.time() - record.time() % Scenario.WINDOW_MILLIS).toString();
  }
}
