package io.pplflink.it.sink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.pplflink.Ppl;
import io.pplflink.PplSource;
import io.pplflink.WindowedSink;
import io.pplflink.internal.execution.EmbeddedCluster;
import io.pplflink.internal.execution.RunningJob;
import io.pplflink.it.Broker;
import io.pplflink.it.Eventually;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class KafkaSinkTest {
  private static final Broker BROKER = Broker.shared();
  private static final EmbeddedCluster CLUSTER =
      new EmbeddedCluster(
          Configuration.fromMap(
              Map.of("parallelism.default", "2", "execution.checkpointing.interval", "300ms")));

  private final String in = BROKER.newTopic("in", 1);
  private final String out = BROKER.newTopic("out", 3);
  private final WindowedSink sink = WindowedSink.kafka(BROKER.servers(), out);
  private RunningJob job;

  @AfterEach
  void cancelJob() {
    if (job != null) {
      job.cancel();
    }
  }

  @AfterAll
  static void stopCluster() {
    CLUSTER.close();
  }

  private void start(String query, WindowedSink to) {
    StreamExecutionEnvironment env = CLUSTER.environment(RuntimeExecutionMode.STREAMING);
    Ppl.create()
        .source("logs", PplSource.kafka(BROKER.servers(), in).option("lateness", "0"))
        .query(query)
        .sinkTo(env, to);
    job = CLUSTER.submit(env, query);
  }

  private List<ConsumerRecord<String, String>> await(
      Predicate<List<ConsumerRecord<String, String>>> enough) throws Exception {
    return Eventually.get(
        "the sink has written",
        () -> BROKER.committed(out),
        messages -> job.hasEnded() || enough.test(messages));
  }

  @Test
  void rowsOfAWindowAreMessagesOfOnePartitionInTimeOrder() throws Exception {
    BROKER.send(in, 0, "{'ts':20,'b':null}", "{'ts':10,'a':1}", "{'ts':61}");
    start("source=logs | fields - ts", sink.window(Duration.ofMinutes(1)));
    var messages = await(all -> all.size() >= 2);

    assertThat(messages).map(ConsumerRecord::value).containsExactly("{\"a\":1}", "{\"b\":null}");
    assertThat(messages)
        .allSatisfy(
            message -> {
              assertThat(message.partition()).isEqualTo(messages.get(0).partition());
              assertThat(message.headers().lastHeader("window_end").value())
                  .asString(UTF_8)
                  .isEqualTo("1970-01-01T00:01:00Z");
            });
  }

  @Test
  void windowLargerThanTheBrokersLimitArrivesInChunks() throws Exception {
    String padding = "x".repeat(1000);
    BROKER.send(
        in,
        0,
        IntStream.rangeClosed(0, 2500)
            .mapToObj(
                n -> "{'ts':%d,'n':%d,'padding':'%s'}".formatted(n < 2500 ? 1 : 61, n, padding))
            .toArray(String[]::new));
    start("source=logs | window 1m | fields - window_*, ts", sink.format("jdbc"));

    List<Integer> numbers = new ArrayList<>();
    var chunks = await(all -> !all.isEmpty() && all.get(all.size() - 1).value().contains("[2499,"));
    for (var chunk : chunks) {
      JsonNode table = new ObjectMapper().readTree(chunk.value());
      assertThat(table.get("schema").findValuesAsText("name")).containsExactly("n", "padding");
      assertThat(table.get("total").asInt()).isEqualTo(2500);
      table.get("datarows").forEach(row -> numbers.add(row.get(0).asInt()));
    }
    assertThat(chunks).hasSize(3);
    assertThat(numbers).isEqualTo(IntStream.range(0, 2500).boxed().toList());
  }

  @Test
  void changelogIsUpsertsAndTombstones() throws Exception {
    BROKER.send(in, 0, "{'service':'web'}");
    start("source=logs | stats count() as n by service | where n < 2", sink);
    await(all -> !all.isEmpty());
    BROKER.send(in, 0, "{'service':'web'}");
    var messages = await(all -> all.size() >= 2);

    assertThat(messages).map(ConsumerRecord::key).containsOnly("{\"service\":\"web\"}");
    assertThat(messages)
        .map(ConsumerRecord::value)
        .containsExactly("{\"n\":1,\"service\":\"web\"}", null);
  }

  @Test
  void rowThatFitsNoMessageFailsTheJobWithoutRestarts() throws Exception {
    BROKER.send(in, 0, "{'text':'" + "x".repeat(2000) + "'}");
    start("source=logs", sink.option("kafka.max_message_bytes", "1KiB"));
    Eventually.holds("the job has failed", job::hasEnded);

    assertThatThrownBy(job::await).hasMessageContaining("max_message_bytes is 1024");
  }
}
