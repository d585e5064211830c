package io.pplflink.it.stream;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.Ppl;
import io.pplflink.PplSource;
import io.pplflink.WindowedSink;
import io.pplflink.internal.config.SinkSettings;
import io.pplflink.internal.execution.EmbeddedCluster;
import io.pplflink.internal.options.Section;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.translate.SinkPlan;
import io.pplflink.it.Broker;
import io.pplflink.it.Eventually;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.Metric;
import org.apache.flink.runtime.testutils.InMemoryReporter;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class MetricsTest {
  private final InMemoryReporter reporter = InMemoryReporter.create();

  @Test
  void aReporterSeesWhatCameInWhatWentOutAndWhatWasLeftOut(@TempDir Path folder) throws Exception {
    Broker broker = Broker.shared();
    String topic = broker.newTopic("metrics", 1);
    broker.send(
        topic,
        0,
        "{'ts':1,'n':'x'}",
        "{'ts':2,'n':1,'other':1}",
        "{'ts':2,'other':2}",
        "{'ts':'soon','n':1}",
        "{'ts':3,'n':1,",
        "{'ts':30,'n':1}");
    Node query =
        new Queries()
            .kafka("logs", "topic: " + topic, "on_malformed: dead-letter")
            .plan("source=logs | where isnotnull(n) | eval n = n * 2 | window 10s")
            .last();
    var sink = SinkSettings.read("out", Section.of("out", Map.of("path", folder.toString())));

    try (var cluster = new EmbeddedCluster(reporter.addToConfiguration(new Configuration()))) {
      StreamExecutionEnvironment env = cluster.environment(RuntimeExecutionMode.STREAMING);
      env.enableCheckpointing(1000);
      new SinkPlan(query, Limits.DEFAULT, sink).addTo(env, "ppl");
      JobID job = cluster.submit(env, "metrics").client().getJobID();
      Eventually.holds("a window is out", () -> totals(job).getOrDefault("windowsOut", 0L) == 1);
      broker.send(
          Stream.of(null, "{\"ts\":4,\"n\":1}").map(value -> new ProducerRecord<>(topic, value)));

      assertThat(
              Eventually.get(
                  "a record is late", () -> totals(job), totals -> totals.get("late") > 0))
          .isEqualTo(
              Map.ofEntries(
                  entry("read", 8L),
                  entry("recordsIn", 6L),
                  entry("filtered", 1L),
                  entry("dead", 3L),
                  entry("tombstones", 1L),
                  entry("expired", 0L),
                  entry("refused", 0L),
                  entry("malformed", 1L),
                  entry("timeless", 1L),
                  entry("late", 1L),
                  entry("misfit", 1L),
                  entry("recordsOut", 2L),
                  entry("windowsOut", 1L),
                  entry("columnsPerWindow", 5L)));
      assertThat(
              reporter
                  .findMetrics(job, "\\.split\\." + topic + "-0\\.watermark\\.currentWatermark$")
                  .values())
          .map(MetricsTest::value)
          .containsExactly(24_999L);
    }
  }

  @Test
  void eachQueryOfASetHasItsOwnCounts(@TempDir Path folder) throws Exception {
    Broker broker = Broker.shared();
    String topic = broker.newTopic("metrics", 1);
    broker.send(
        topic, 0, "{'ts':1,'n':'x'}", "{'ts':2,'n':1}", "{'ts':'soon','n':2}", "{'ts':30,'n':3}");

    try (var cluster = new EmbeddedCluster(reporter.addToConfiguration(new Configuration()))) {
      StreamExecutionEnvironment env = cluster.environment(RuntimeExecutionMode.STREAMING);
      env.enableCheckpointing(1000);
      Ppl.create()
          .source("logs", PplSource.kafka(broker.servers(), topic))
          .queries()
          .sink("out", WindowedSink.files(folder.toString()))
          .sink("alerts", WindowedSink.kafka(broker.servers(), broker.newTopic("alerts", 1)))
          .query("doubled", "source=logs | eval n = n * 2", "alerts")
          .query("counted", "source=logs | window 10s | stats count()", "out")
          .addTo(env);
      JobID job = cluster.submit(env, "metrics").client().getJobID();
      Eventually.holds("a window is out", () -> totals(job).getOrDefault("windowsOut", 0L) >= 1);

      assertThat(totals(job, "query\\.doubled\\."))
          .isEqualTo(Map.of("rowsOut", 4L, "dead", 0L, "misfit", 1L));
      assertThat(totals(job, "query\\.counted\\."))
          .isEqualTo(Map.of("rowsOut", 1L, "dead", 1L, "misfit", 0L));
      assertThat(totals(job)).contains(entry("read", 4L), entry("dead", 1L));
    }
  }

  private Map<String, Long> totals(JobID job) {
    return totals(job, "");
  }

  private Map<String, Long> totals(JobID job, String group) {
    return reporter.findMetrics(job, "\\.ppl\\." + group + "\\w+$").entrySet().stream()
        .collect(
            Collectors.toMap(
                metric -> metric.getKey().replaceAll(".*\\.", ""),
                metric -> value(metric.getValue()),
                Long::sum));
  }

  private static long value(Metric metric) {
    return metric instanceof Counter counter
        ? counter.getCount()
        : ((Number) ((Gauge<?>) metric).getValue()).longValue();
  }
}
