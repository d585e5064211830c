package io.pplflink.internal.sink;

import static io.pplflink.internal.table.Rows.expansion;
import static io.pplflink.internal.table.Rows.row;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pplflink.internal.fields.Requirement;
import io.pplflink.internal.fields.Schema;
import io.pplflink.internal.group.GroupProcessor;
import io.pplflink.internal.kafka.Message;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.table.Expansion;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.flink.api.common.functions.DefaultOpenContext;
import org.apache.flink.api.common.functions.util.ListCollector;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.junit.jupiter.api.Test;

class MessagesTest {
  private static final Expansion OPEN = expansion(Schema.OPEN, 100);

  private final List<Message> sent = new ArrayList<>();
  private final ListCollector<Message> collector = new ListCollector<>(sent);

  private void sendWindow(int mostBytes, Stream<Row> rows) throws IOException {
    List<Row> gathered = new ArrayList<>();
    GroupProcessor window =
        new WholeWindows(true).open(Requirement.ALL, List.of(), OPEN.layout(), gathered::add);
    rows.forEach(row -> window.accept(0, row));
    window.finish();
    var tables = new TableMessages(OPEN, mostBytes);
    tables.open(DefaultOpenContext.INSTANCE);
    for (Row row : gathered) {
      tables.flatMap(row, collector);
    }
  }

  @Test
  void chunksFitTheLimitAndEachHasTheColumnsOfTheWholeWindow() throws IOException {
    sendWindow(
        200,
        LongStream.range(0, 100)
            .mapToObj(n -> n == 99 ? row(OPEN, "n", n, "é", "語") : row(OPEN, "n", n)));

    Pattern table =
        Pattern.compile(
            Pattern.quote(
                    "{\"schema\":[{\"name\":\"n\",\"type\":\"bigint\"},{\"name\":\"é\",\"type\":\"string\"}],\"datarows\":[")
                + "(.*)],\"total\":100,\"size\":(\\d+)}");
    List<Matcher> chunks =
        sent.stream().map(message -> table.matcher(new String(message.value(), UTF_8))).toList();
    assertThat(sent).hasSizeGreaterThan(5).allMatch(message -> message.value().length <= 200);
    assertThat(chunks).allMatch(Matcher::matches);
    assertThat(chunks.stream().mapToInt(chunk -> Integer.parseInt(chunk.group(2))).sum())
        .isEqualTo(100);
    assertThat(chunks.stream().map(chunk -> chunk.group(1)).collect(Collectors.joining(",")))
        .isEqualTo(
            LongStream.range(0, 99).mapToObj(n -> "[" + n + ",null],").collect(Collectors.joining())
                + "[99,\"語\"]");
  }

  @Test
  void rowThatFitsNoMessageStopsTheJobWithTheSettingToRaise() {
    assertThatThrownBy(() -> sendWindow(200, Stream.of(row(OPEN, "a", "x".repeat(200)))))
        .isInstanceOf(SuppressRestartsException.class)
        .cause()
        .hasMessageContaining("max_message_bytes is 200");
  }

  @Test
  void groupKeepsItsKeyHoweverItsValueIsSpelledAndEndsInATombstone() {
    var changes = new RowMessages(new Result(OPEN, false, List.of("status")), 200);
    changes.open(DefaultOpenContext.INSTANCE);
    Row gone = row(OPEN, "status", 200L);
    gone.retracted = true;
    Stream.of(row(OPEN, "status", "200"), row(OPEN, "status", 200.0), gone)
        .forEach(row -> changes.flatMap(row, collector));

    assertThat(sent)
        .map(message -> new String(message.key(), UTF_8))
        .containsOnly("{\"status\":200}");
    assertThat(sent)
        .map(message -> new String(message.value(), UTF_8))
        .containsExactly("{\"status\":\"200\"}", "{\"status\":200.0}", "");
  }
}
