package io.pplflink.examples;

import io.pplflink.internal.cli.console.ExitStatus;
import io.pplflink.internal.cli.console.Logging;
import io.pplflink.internal.cli.console.Streams;
import io.pplflink.internal.config.Config;
import io.pplflink.internal.config.SinkSettings;
import io.pplflink.internal.execution.ClusterRun;
import io.pplflink.internal.execution.EmbeddedCluster;
import io.pplflink.internal.function.catalog.Functions;
import io.pplflink.internal.options.Section;
import io.pplflink.internal.output.text.OutputStyle;
import io.pplflink.internal.output.text.ResultFormat;
import io.pplflink.internal.planner.Planner;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.sink.ResultShape;
import io.pplflink.internal.terminal.StreamPrinter;
import io.pplflink.internal.translate.SinkPlan;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Runs one query on a real Kafka broker and a Flink cluster, both in this process, and then ends.
 */
public final class Demo {
  private static final String TOPIC = "logs";
  private static final String QUERY =
      "source=logs | where http.status >= 500 | window 1m | fields service, error.*";
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private Demo() {}

  public static void main(String[] arguments) throws Exception {
    Logging.keepQuiet();
    Streams streams = Streams.standard();
    List<String> words = List.of(arguments);
    if (!words.isEmpty() && !words.get(0).equals("ui")) {
      streams.error("error: the demo takes no arguments, or ui and the options of ppl ui");
      System.exit(ExitStatus.MISTAKE);
    }
    int status = 0;
    try (LocalKafka kafka = startKafka(streams.err())) {
      if (words.isEmpty()) {
        run(kafka, streams);
      } else {
        status = DemoExplorer.run(kafka, streams, words.subList(1, words.size()));
      }
    }
    System.exit(status);
  }

  /**
   * Sends a minute of logs at a time, and prints each window when the next minute has closed it.
   */
  static void run(LocalKafka kafka, Streams streams) throws Exception {
    kafka.createTopic(TOPIC, 2);
    var topic =
        Section.of(
            TOPIC,
            Map.of("kafka", Map.of("bootstrap_servers", kafka.bootstrapServers(), "topic", TOPIC)));
    Node query =
        new Planner(Map.of(TOPIC, Config.source(TOPIC, topic)), Functions.builtIn(), Limits.DEFAULT)
            .plan(QUERY);
    var delivery =
        new SinkPlan(query, Limits.DEFAULT, SinkSettings.named(SinkSettings.TERMINAL, Map.of()));
    var style = new OutputStyle(ResultFormat.TABLE, streams.width(), false);

    streams
        .err()
        .println(
            "Starting Flink. No field of the topic is declared, and the query is:\n\n  "
                + QUERY
                + "\n");
    try (KafkaProducer<String, String> producer = kafka.producer();
        var cluster =
            new EmbeddedCluster(new Configuration().set(CoreOptions.DEFAULT_PARALLELISM, 2));
        ClusterRun rows =
            cluster.collect(
                delivery.rows(cluster.environment(RuntimeExecutionMode.STREAMING), "demo"));
        var printer =
            new StreamPrinter(delivery.result(), style, streams.rawOut(), streams.rawOut())) {
      CompletableFuture.delayedExecutor(PATIENCE.toSeconds(), TimeUnit.SECONDS)
          .execute(rows::close);
      send(producer, 0);
      for (int minute = 1; minute <= DemoLogs.MINUTES; minute++) {
        send(producer, minute);
        printWindow(rows, delivery.result(), printer);
      }
    }
    streams.err().println("\nEach window has the columns of its own rows.");
    DemoParts.show(kafka.bootstrapServers(), TOPIC, streams.err());
    streams
        .err()
        .println(
            "\nTo explore such a topic in a browser: bin/demo ui\nTo try your own logs: bin/ppl query --help");
  }

  private static LocalKafka startKafka(PrintWriter err) {
    err.println("Starting Kafka.");
    return LocalKafka.start();
  }

  private static void send(KafkaProducer<String, String> producer, int minute) {
    List<String> lines = DemoLogs.minute(minute);
    for (int i = 0; i < lines.size(); i++) {
      var unused = producer.send(new ProducerRecord<>(TOPIC, i % 2, null, lines.get(i)));
    }
    producer.flush();
  }

  private static void printWindow(Iterator<Row> rows, ResultShape result, StreamPrinter printer) {
    while (rows.hasNext()) {
      Row row = rows.next();
      printer.accept(row);
      if (result.isEnd(row)) {
        return;
      }
    }
    throw new IllegalStateException("no window closed within " + PATIENCE.toMinutes() + " minutes");
  }
}
