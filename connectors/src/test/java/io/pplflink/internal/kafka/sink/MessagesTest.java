package io.pplflink.internal.kafka.sink;

import static io.pplflink.internal.output.column.TestRows.expansion;
import static io.pplflink.internal.output.column.TestRows.row;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pplflink.internal.output.OutputTable;
import io.pplflink.internal.output.TableEncoder;
import io.pplflink.internal.output.block.StoredBlock;
import io.pplflink.internal.output.block.TableFeed;
import io.pplflink.internal.output.block.TestBlocks;
import io.pplflink.internal.output.column.ColumnCollector;
import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.output.window.WindowBounds;
import io.pplflink.internal.output.window.WindowPart;
import io.pplflink.internal.output.window.WindowShape;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.Schema;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.flink.api.common.functions.DefaultOpenContext;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.junit.jupiter.api.Test;

class MessagesTest {
  private static final ColumnExpansion OPEN = expansion(Schema.OPEN, 100);

  private final List<Message> sent = new ArrayList<>();

  private void sendWindow(int mostBytes, Stream<Row> rows) throws IOException {
    var collector = new ColumnCollector(OPEN);
    List<StoredBlock> blocks = TestBlocks.of(OPEN, false, rows.toList(), 30, collector);
    var table = new OutputTable(collector.columns().headings(), collector.rows());
    TableEncoder messages =
        new WindowMessages(true, new WindowShape(OPEN, null, true, true), mostBytes)
            .open(new WindowPart(WindowBounds.WHOLE_RESULT, 0, 1, table), sent::add);
    TestBlocks.drain(new TableFeed(blocks, false, collector.columns(), messages, 0));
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
    var changes = new RowMessages(OPEN, List.of("status"), 200);
    changes.open(DefaultOpenContext.INSTANCE);
    Row gone = row(OPEN, "status", 200L);
    gone.retracted = true;
    Stream.of(row(OPEN, "status", "200"), row(OPEN, "status", 200.0), gone)
        .forEach(row -> sent.add(changes.map(row)));

    assertThat(sent)
        .map(message -> new String(message.key(), UTF_8))
        .containsOnly("{\"status\":200}");
    assertThat(sent)
        .map(message -> new String(message.value(), UTF_8))
        .containsExactly("{\"status\":\"200\"}", "{\"status\":200.0}", "");
  }
}
