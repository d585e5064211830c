package io.pplflink.it.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.examples.LocalKafka;
import io.pplflink.internal.config.Config;
import io.pplflink.internal.explorer.Explorer;
import io.pplflink.internal.explorer.ExplorerSettings;
import io.pplflink.it.Broker;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Properties reach Kafka as they are, and their secrets reach nothing else. */
@Timeout(300)
class SaslTest {
  private static final String PASSWORD = "s3cretOfTheTest";
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"ann\" ";

  private static LocalKafka kafka;

  @TempDir Path folder;

  @BeforeAll
  static void startBroker() throws Exception {
    kafka = LocalKafka.start(Map.of("ann", PASSWORD));
    kafka.createTopic("logs", 1);
    kafka.createTopic("copy", 1);
    new Broker(kafka.bootstrapServers()).send("logs", 0, "{'n':1}");
    // The sink gets no more rights than a producer with transactions needs.
    var write =
        new AccessControlEntry("User:ann", "*", AclOperation.WRITE, AclPermissionType.ALLOW);
    var other = new AccessControlEntry("User:bob", "*", AclOperation.ALL, AclPermissionType.ALLOW);
    List<AclBinding> acls =
        List.of(
            new AclBinding(
                new ResourcePattern(ResourceType.TOPIC, "copy", PatternType.LITERAL), write),
            new AclBinding(
                new ResourcePattern(
                    ResourceType.TRANSACTIONAL_ID, "ppl-copy-copy-", PatternType.PREFIXED),
                write),
            new AclBinding(
                new ResourcePattern(ResourceType.TRANSACTIONAL_ID, "*", PatternType.LITERAL),
                other),
            new AclBinding(
                new ResourcePattern(ResourceType.CLUSTER, "kafka-cluster", PatternType.LITERAL),
                other));
    try (Admin admin = new Broker(kafka.bootstrapServers()).admin()) {
      admin.createAcls(acls).all().get();
    }
  }

  @AfterAll
  static void stopBroker() {
    kafka.close();
  }

  @Test
  void aJobLogsInToReadAndToWriteAndShowsNoPassword() throws Exception {
    configure("password=\"" + PASSWORD + "\";");

    try (var job =
            PplProcess.ppl(
                folder, "run", "-c", "ppl.yaml", "--sink", "copy", "--verbose", "source=logs");
        var explain = PplProcess.ppl(folder, "explain", "-c", "ppl.yaml", "source=logs")) {
      job.finish();
      assertThat(new Broker(kafka.bootstrapServers()).committedValues("copy"))
          .containsExactly("{\"n\":1}");
      assertThat(job.errors()).contains("sasl.jaas.config").doesNotContain(PASSWORD);
      assertThat(String.join("\n", explain.finish())).contains("logs").doesNotContain(PASSWORD);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "password=\"wrongSecret\";|refused the login",
        "password=\"x\" wrongSecret;|cannot use Kafka"
      })
  void aLoginThatFailsIsExplainedWithoutItsSecret(String credentials, String message)
      throws Exception {
    configure(credentials);

    try (var query =
        PplProcess.ppl(folder, "query", "-c", "ppl.yaml", "--verbose", "source=logs")) {
      assertThat(query.status()).isEqualTo(1);
      assertThat(query.errors()).contains(message).doesNotContain("wrongSecret");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "password=\"" + PASSWORD + "\";|\"events\":1",
        "password=\"" + PASSWORD + "2\";|refused the login",
        "password=\"x\" " + PASSWORD + ";|cannot use Kafka"
      })
  void theExplorerSendsItsPageNoPassword(String credentials, String expected) throws Exception {
    configure(credentials);
    var answers = new StringBuilder();
    try (Explorer explorer =
        Explorer.start(
            Config.load(folder.resolve("ppl.yaml")),
            new Configuration(),
            new ExplorerSettings("127.0.0.1", 0, List.of(), "token", 10, 1, List.of()),
            (query, plan, config, cluster) -> List.of())) {
      for (String path :
          List.of("api/catalog", "api/check", "api/search", "api/job", "_plugins/_ppl/_explain")) {
        HttpRequest request =
            HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + explorer.port() + "/" + path))
                .header("Authorization", "Bearer token")
                .POST(HttpRequest.BodyPublishers.ofString("{\"query\": \"source=logs\"}"))
                .build();
        answers.append(
            HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString()).body());
      }
    }

    assertThat(answers).contains(expected).doesNotContain(PASSWORD);
  }

  private void configure(String credentials) throws IOException {
    String access =
        "bootstrap_servers: '%s', properties: {security.protocol: SASL_PLAINTEXT, sasl.mechanism: PLAIN, sasl.jaas.config: '%s'}"
            .formatted(kafka.saslBootstrapServers(), LOGIN + credentials);
    Files.writeString(
        folder.resolve("ppl.yaml"),
        """
        sources: {logs: {kafka: {topic: logs, end: latest, %s}}}
        sinks: {copy: {kafka: {topic: copy, %s}}}
        """
            .formatted(access, access));
  }
}
