package io.pplflink.it.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.Ppl;
import io.pplflink.PplSource;
import io.pplflink.WindowedSink;
import io.pplflink.internal.execution.EmbeddedCluster;
import io.pplflink.it.Broker;
import io.pplflink.it.Eventually;
import java.time.Duration;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.Test;

/** A job that reads a field of a named type from Kafka, updates it, and writes it back. */
class TypedFieldJobTest {
  @Test
  void aTypedFieldIsReadUpdatedAndWrittenWhole() throws Exception {
    Broker broker = Broker.shared();
    String users = broker.newTopic("users", 1);
    String moved = broker.newTopic("moved", 1);
    broker.send(
        users,
        0,
        "{'id':1,'address':{'zip':'10115','street':'Main'},'tag':'x'}",
        "{'id':2,'address':{'zip':5}}",
        "{'id':3,'address':{'zip':20095}}");
    var settings =
        new Configuration()
            .set(CoreOptions.DEFAULT_PARALLELISM, 1)
            .set(CheckpointingOptions.CHECKPOINTING_INTERVAL, Duration.ofMillis(200));
    try (var cluster = new EmbeddedCluster(settings)) {
      StreamExecutionEnvironment env = cluster.environment(RuntimeExecutionMode.STREAMING);
      Ppl.create()
          .types("CREATE TYPE Address (street string, zip int)")
          .source("users", PplSource.kafka(broker.servers(), users).field("address", "Address"))
          .query("source=users | where address.zip > 10000 | eval address.zip = address.zip + 1")
          .sinkTo(
              env, WindowedSink.kafka(broker.servers(), moved).option("fields.address", "Address"));
      cluster.submit(env, "move");

      assertThat(
              Eventually.get(
                  "both users are written",
                  () -> broker.committedValues(moved),
                  values -> values.size() >= 2))
          .containsExactly(
              "{\"address\":{\"street\":\"Main\",\"zip\":10116},\"id\":1,\"tag\":\"x\"}",
              "{\"address\":{\"street\":null,\"zip\":20096},\"id\":3}");
    }
  }
}
