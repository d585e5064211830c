package io.pplflink.it.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.it.Broker;
import io.pplflink.it.recovery.PplProcess;
import io.pplflink.it.recovery.Traffic;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@OnRealServices
@Timeout(240)
class PrometheusTest {
  private static final Path RULES =
      Path.of(System.getProperty("project.root"), "examples/deploy/alerts.yml");

  @TempDir Path folder;

  @Test
  void prometheusScrapesAJobThatHasEveryMetricOfTheRulesAndAlertsOnDeadLetters() throws Exception {
    Broker broker = Broker.shared();
    String topic = broker.newTopic("scraped", 1);
    new Traffic(broker, topic, id -> "").configure(folder, "out: {path: out}");
    broker.send(topic, 0, "{'ts':'2026-03-01T10:00:00Z'}");
    int metrics = Server.freePort();
    int api = Server.freePort();
    Files.writeString(
        folder.resolve("prometheus.yml"),
        """
        global: {scrape_interval: 1s, evaluation_interval: 1s}
        rule_files: ['%s']
        scrape_configs: [{job_name: ppl, static_configs: [{targets: ['127.0.0.1:%d']}]}]
        """
            .formatted(RULES, metrics));
    List<String> names =
        Pattern.compile("flink_\\w+")
            .matcher(Files.readString(RULES))
            .results()
            .map(MatchResult::group)
            .toList();
    assertThat(names).isNotEmpty();

    try (var job =
            PplProcess.ppl(
                folder,
                "run",
                "-c",
                "ppl.yaml",
                "--sink",
                "out",
                "-p",
                "1",
                "--prometheus",
                "" + metrics,
                "source=logs | window 1m");
        var prometheus =
            new Server(
                folder,
                Map.of(),
                List.of(
                    Server.installed("prometheus/bin/prometheus").toString(),
                    "--web.listen-address=127.0.0.1:" + api))) {
      for (String name : names) {
        job.await(
            name + " is scraped",
            () -> Server.get(api, "/api/v1/query?query=" + name).contains("job_name"));
      }
      assertThat(Server.get(api, "/api/v1/alerts")).doesNotContain("firing");

      broker.send(topic, 0, "{'ts':'soon'}");

      prometheus.await(
          "an alert fires", () -> Server.get(api, "/api/v1/alerts").contains("firing"));
      assertThat(Server.get(api, "/api/v1/alerts")).contains("PplGivesUpRecords");
      assertThat(Server.get(api, "/api/v1/rules")).doesNotContain("\"health\":\"err\"");
    }
  }
}
