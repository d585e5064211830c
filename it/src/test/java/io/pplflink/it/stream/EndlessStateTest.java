package io.pplflink.it.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pplflink.diagnostic.PplException;
import io.pplflink.it.Broker;
import io.pplflink.it.Eventually;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class EndlessStateTest {
  private final Broker broker = Broker.shared();

  @Test
  void aGroupThatNoLongerPassesAFilterIsRetracted() throws Exception {
    String topic = broker.newTopic("changes", 1);
    broker.send(topic, 0, "{'k':'a'}");

    try (var run = logs(topic).start("source=logs | stats count() as n by k | where n < 3")) {
      assertThat(run.next()).isEqualTo("{'k':'a','n':1}");
      broker.send(topic, 0, "{'k':'a'}");
      assertThat(run.next()).isEqualTo("{'k':'a','n':2}");
      broker.send(topic, 0, "{'k':'a'}");
      assertThat(run.next()).isEqualTo("-{'k':'a','n':2}");
    }
  }

  @Test
  void driftKeepsItsBaselineThroughASavepoint(@TempDir Path savepoints) throws Exception {
    String topic = broker.newTopic("drift", 1);
    broker.send(topic, 0, "{'ts':1,'a':1}", "{'ts':11,'a':1,'b':1}", "{'ts':21,'a':'x','b':1}");
    String query = "source=logs | window 10s | drift | fields field, change";
    Queries queries = new Queries().kafka("logs", "topic: " + topic, "lateness: 0s");
    String savepoint;
    try (var run = queries.start(query)) {
      assertThat(run.next()).isEqualTo("{'change':'new','field':'b'}");
      savepoint = run.stop(savepoints);
    }

    broker.send(topic, 0, "{'ts':31}");
    try (var run =
        queries
            .set("execution.state-recovery.path", savepoint)
            .set("parallelism.default", "3")
            .start(query)) {
      assertThat(run.next()).isEqualTo("{'change':'type','field':'a'}");
    }
  }

  @Test
  void aGroupIsForgottenAfterItsTimeToLive() throws Exception {
    String topic = broker.newTopic("ttl", 1);
    broker.send(topic, 0, "{'k':'a','v':1}");

    try (var run =
        logs(topic)
            .set("ppl.state.ttl", "300ms")
            .start("source=logs | stats sum(v) as total by k")) {
      assertThat(run.next()).isEqualTo("{'k':'a','total':1}");
      Thread.sleep(600);
      broker.send(topic, 0, "{'k':'a','v':10}");
      assertThat(run.next()).isEqualTo("{'k':'a','total':10}");
    }
  }

  @Test
  void withNoWindowARowBehindTheWatermarkIsNotLost() throws Exception {
    String topic = broker.newTopic("behind", 1);
    broker.send(topic, 0, "{'ts':20,'k':'a'}", "{'ts':40,'k':'a'}");

    try (var run = logs(topic).start("source=logs | dedup k")) {
      assertThat(run.next()).isEqualTo("{'k':'a','ts':20}");
      broker.send(topic, 0, "{'ts':1,'k':'a'}", "{'ts':2,'k':'b'}");
      assertThat(run.next()).isEqualTo("{'k':'b','ts':2}");
    }
  }

  @Test
  void theLastRowsOfAQuietTopicDoNotWaitForEver() throws Exception {
    String topic = broker.newTopic("quiet", 1);
    broker.send(topic, 0, "{'ts':3}\n{'ts':1}\n{'ts':2}");

    try (var run =
        logs(topic).set("ppl.event-time.max-wait", "500ms").start("source=logs | head 2")) {
      assertThat(run.next(2)).containsExactly("{'ts':1}", "{'ts':2}");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ", compacted: true"})
  void aLookupFollowsTheUpdatesAndTombstonesOfATopic(String keys) throws Exception {
    String topic = broker.newTopic("events", 1);
    String users = broker.newTopic("users", 2);
    broker.send(
        Stream.of(
            user(users, 1, "old"),
            user(users, 1, "ann"),
            user(users, 2, "bob"),
            user(users, 2, null)));
    broker.send(topic, 0, "{'id':1}", "{'id':2}");

    try (var run =
        logs(topic)
            .kafka("users", "topic: " + users + keys, "")
            .start("source=logs | lookup users id")) {
      assertThat(run.next(2)).containsExactlyInAnyOrder("{'id':1,'name':'ann'}", "{'id':2}");
      broker.send(Stream.of(user(users, 1, "anna")));
      assertThat(firstChange(run, topic, "{'id':1,'name':'ann'}"))
          .isEqualTo("{'id':1,'name':'anna'}");
      broker.send(Stream.of(user(users, 1, null)));
      assertThat(firstChange(run, topic, "{'id':1,'name':'anna'}")).isEqualTo("{'id':1}");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sort n",
        "top 1 n",
        "eventstats count()",
        "join id logs",
        "stats count() as n by k | stats max(n)",
        "window gap=1s | stats count() | window 1m"
      })
  void whatNeedsTheEndOfATopicIsRefusedWithAHint(String commands) throws Exception {
    Queries queries = logs(broker.newTopic("refused", 1));

    assertThatThrownBy(() -> queries.start("source=logs | " + commands).close())
        .isInstanceOfSatisfying(
            PplException.class, error -> assertThat(error.hint().orElse("")).contains("window"));
  }

  private String firstChange(Queries.Run run, String topic, String before) throws Exception {
    return Eventually.get(
        "the lookup changes",
        () -> {
          broker.send(topic, 0, "{'id':1}");
          return run.next();
        },
        row -> !row.equals(before));
  }

  private static ProducerRecord<String, String> user(String topic, int id, String name) {
    return new ProducerRecord<>(
        topic, "user-" + id, name == null ? null : "{\"id\":" + id + ",\"name\":\"" + name + "\"}");
  }

  private static Queries logs(String topic) throws IOException {
    return new Queries().kafka("logs", "topic: " + topic, "");
  }
}
