package io.pplflink.it.recovery;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pplflink.it.Broker;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.Uuid;

/**
 * A kept savepoint, with the output that waited for its commit. The README of the fixtures says
 * what is in such a folder.
 */
record Fixture(Path kept, FixtureJob job) {
  // Paths are inside state whose lengths are recorded, so the stand-in is as long as the folder.
  private static final int FOLDER_LENGTH = 160;
  private static final String FOLDER = "/FOLDER" + "_".repeat(FOLDER_LENGTH - 7);
  // As long as a topic's id, which every broker chooses anew.
  static final String TOPIC_ID = "ID-OF-TOPIC-LOGS";
  private static final String TABLE_ID = "ID-OF-THE-OWNERS";
  private static final String METADATA = "_metadata";
  private static final String PENDING_FILES = "pending";
  private static final String TRANSACTIONS = "transactions.json";
  private static final ObjectMapper JSON = new ObjectMapper();

  /** The folder that a job must be in for {@link #take}. */
  static Path folderToTakeIn(Path parent) throws IOException {
    return Files.createDirectories(
        parent.resolve("_".repeat(FOLDER_LENGTH - parent.toString().length() - 1)));
  }

  /** Runs this command on the first half, and keeps a savepoint from before its first commit. */
  void take(Path ppl) throws Exception {
    job.sendFirstHalf();
    int port;
    try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    List<String> arguments = new ArrayList<>(List.of("run", "-c", job.streamConfig().toString()));
    arguments.addAll(List.of("--sink", "out", "-p", "2", "--checkpoint-dir", "state"));
    arguments.addAll(List.of("--checkpoint-interval", "5m", "-Drest.bind-port=" + port));
    arguments.add("-Dexecution.checkpointing.min-pause=5m");
    arguments.add("-Dexecution.checkpointing.data-inline-threshold=1m");
    FixtureJob.SETTINGS.forEach((key, value) -> arguments.add("-D" + key + "=" + value));
    if (job.kind().hasDeadLetterSink()) {
      arguments.addAll(List.of("--dead-letter", "dead"));
    }
    arguments.add(job.kind().query);
    Path state = job.folder().resolve("state");
    try (var command =
        new PplProcess(
            job.folder(), "-Xmx1g -Xshare:auto -XX:TieredStopAtLevel=1", ppl, arguments)) {
      command.await("output waits for its commit", this::hasPendingOutput);
      // If this is too short for the rest of the input, the fixture fails its test at once.
      Thread.sleep(4000);
      Matcher id = Pattern.compile("Job (\\w+) is running").matcher(command.errors());
      assertThat(id.find()).isTrue();
      askForSavepoint(port, id.group(1));
      command.await("the savepoint is taken", () -> !Folders.named(state, METADATA).isEmpty());
    }
    Path metadata = Folders.named(state, METADATA).get(0);
    assertThat(metadata.getParent().toFile().list()).containsExactly(METADATA);
    assertThat(job.result("out")).isEmpty();
    Files.writeString(
        Files.createDirectories(kept).resolve(METADATA),
        Files.readString(metadata, ISO_8859_1)
            .replace(job.folder().toString(), FOLDER)
            .replace(topicId("logs"), TOPIC_ID)
            .replace(topicId("owners"), TABLE_ID),
        ISO_8859_1);
    if (job.kind().output.isFolder()) {
      copyFiles(job.folder().resolve("out"), kept.resolve(PENDING_FILES));
    } else {
      keepTransactions();
    }
  }

  /** Puts the pending output back where the job left it, and gives a savepoint that names it. */
  Path lay() throws Exception {
    String folder = job.folder().toString();
    String metadata =
        Files.readString(kept.resolve(METADATA), ISO_8859_1)
            .replace(FOLDER, "/".repeat(FOLDER_LENGTH - folder.length()) + folder)
            .replace(TOPIC_ID, topicId("logs"))
            .replace(TABLE_ID, topicId("owners"));
    if (job.kind().output.isFolder()) {
      copyFiles(kept.resolve(PENDING_FILES), job.folder().resolve("out"));
    } else {
      metadata = reopenTransactions(metadata);
    }
    Path savepoint = Files.createDirectories(job.folder().resolve("savepoint"));
    Files.writeString(savepoint.resolve(METADATA), metadata, ISO_8859_1);
    return savepoint;
  }

  /** Its bytes in a savepoint. If the job has no such topic, some that no savepoint holds. */
  private String topicId(String role) throws Exception {
    return topicId(job.broker(), job.topic(role));
  }

  static String topicId(Broker broker, String topic) throws Exception {
    try (Admin admin = broker.admin()) {
      Uuid id =
          admin.listTopics().names().get().contains(topic)
              ? admin.describeTopics(List.of(topic)).allTopicNames().get().get(topic).topicId()
              : Uuid.randomUuid();
      return new String(
          ByteBuffer.allocate(16)
              .putLong(id.getMostSignificantBits())
              .putLong(id.getLeastSignificantBits())
              .array(),
          ISO_8859_1);
    }
  }

  private boolean hasPendingOutput() {
    return job.kind().output.isFolder()
        ? job.folder().resolve("out").toFile().exists()
        : !job.broker().written(job.topic("out")).isEmpty();
  }

  /** Unlike the one of a stop, a savepoint of a job that goes on commits nothing. */
  private static void askForSavepoint(int port, String jobId) throws Exception {
    var request =
        HttpRequest.newBuilder(
                URI.create("http://127.0.0.1:" + port + "/jobs/" + jobId + "/savepoints"))
            .POST(HttpRequest.BodyPublishers.ofString("{}"))
            .build();
    var answer = HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(202);
  }

  private void keepTransactions() throws Exception {
    ObjectNode pending = JSON.createObjectNode();
    ArrayNode transactions = pending.putArray("transactions");
    try (Admin admin = job.broker().admin()) {
      for (TransactionListing listed : admin.listTransactions().all().get()) {
        String id = listed.transactionalId();
        if (listed.state() == TransactionState.ONGOING && id.contains(job.topic("out"))) {
          TransactionDescription open = describe(admin, id);
          transactions
              .addObject()
              .put("id", id)
              .put("producer", open.producerId())
              .put("epoch", open.producerEpoch());
        }
      }
    }
    ArrayNode messages = pending.putArray("messages");
    for (var message : job.broker().written(job.topic("out"))) {
      ObjectNode headers =
          messages
              .addObject()
              .put("partition", message.partition())
              .put("key", message.key())
              .put("value", message.value())
              .putObject("headers");
      message.headers().forEach(each -> headers.put(each.key(), new String(each.value(), UTF_8)));
    }
    Files.writeString(kept.resolve(TRANSACTIONS), pending + "\n");
  }

  /** This broker gives the transactions other producer ids, which the savepoint then gets. */
  private String reopenTransactions(String metadata) throws Exception {
    JsonNode pending = JSON.readTree(kept.resolve(TRANSACTIONS).toFile());
    JsonNode transactions = pending.get("transactions");
    String patched = metadata;
    for (int i = 0; i < transactions.size(); i++) {
      JsonNode before = transactions.get(i);
      String id = before.get("id").asText();
      // No consumer can see which transaction a message was in, so each gets a run of them.
      int count = pending.get("messages").size();
      List<JsonNode> messages = new ArrayList<>();
      for (int m = i * count / transactions.size();
          m < (i + 1) * count / transactions.size();
          m++) {
        messages.add(pending.get("messages").get(m));
      }
      TransactionDescription now = leaveOpen(id, messages);
      String old = committable(id, before.get("producer").asLong(), before.get("epoch").asInt());
      // After its length. The writer's state can end in the same bytes, but has a zero there.
      Matcher place = Pattern.compile("(?<=[^\\x00])" + Pattern.quote(old)).matcher(patched);
      assertThat(place.find()).as("the savepoint names " + id).isTrue();
      patched =
          place.replaceAll(
              Matcher.quoteReplacement(committable(id, now.producerId(), now.producerEpoch())));
    }
    // What the job wrote after its savepoint holds all readers up until it is aborted.
    String later = transactions.get(0).get("id").asText().replaceAll("\\d+$", "9");
    job.broker().leaveOpen(later, List.of(new ProducerRecord<>(job.topic("out"), "too late")));
    return patched;
  }

  private TransactionDescription leaveOpen(String id, List<JsonNode> messages) throws Exception {
    List<ProducerRecord<String, String>> records = new ArrayList<>();
    for (JsonNode message : messages) {
      var record =
          new ProducerRecord<>(
              job.topic("out"),
              message.get("partition").asInt(),
              message.get("key").textValue(),
              message.get("value").textValue());
      for (var header : message.get("headers").properties()) {
        record.headers().add(header.getKey(), header.getValue().asText().getBytes(UTF_8));
      }
      records.add(record);
    }
    job.broker().leaveOpen(id, records);
    try (Admin admin = job.broker().admin()) {
      return describe(admin, id);
    }
  }

  private static TransactionDescription describe(Admin admin, String id) throws Exception {
    return admin.describeTransactions(List.of(id)).description(id).get();
  }

  /** How a pending transaction starts, in every version. */
  private static String committable(String id, long producer, int epoch) {
    var numbers =
        ByteBuffer.allocate(12)
            .putShort((short) epoch)
            .putLong(producer)
            .putShort((short) id.length());
    return new String(numbers.array(), ISO_8859_1) + id;
  }

  private static void copyFiles(Path from, Path to) throws IOException {
    Files.createDirectories(to);
    for (File file : from.toFile().listFiles()) {
      if (file.isDirectory()) {
        copyFiles(file.toPath(), to.resolve(file.getName()));
      } else {
        Files.copy(file.toPath(), to.resolve(file.getName()));
      }
    }
  }
}
