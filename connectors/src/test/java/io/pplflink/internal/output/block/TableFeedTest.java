package io.pplflink.internal.output.block;

import static io.pplflink.internal.output.column.TestRows.expansion;
import static io.pplflink.internal.output.column.TestRows.row;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pplflink.internal.output.Cells;
import io.pplflink.internal.output.TableEncoder;
import io.pplflink.internal.output.column.ColumnCollector;
import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.output.text.RecordPrinter;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.JsonOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableFeedTest {
  private static final ColumnExpansion OPEN = expansion(Schema.OPEN, 100);

  private static List<Row> rows(int count, LongUnaryOperator order) {
    return LongStream.range(0, count)
        .mapToObj(
            n -> {
              Row row = row(OPEN, "n", n, "k" + n % 7, "x".repeat(100));
              row.order = OrderKeys.at(order.applyAsLong(n));
              return row;
            })
        .toList();
  }

  private static List<String> fed(List<Row> rows, long budget, long skipped) throws IOException {
    var collector = new ColumnCollector(OPEN);
    List<StoredBlock> blocks = TestBlocks.of(OPEN, true, rows, 50, collector);
    List<String> records = new ArrayList<>();
    var encoder =
        new TableEncoder() {
          @Override
          public void write(Cells row) {
            var json = new ByteWriter();
            row.writeRecord(JsonOutput.ISO, json);
            records.add(new String(json.toArray(), UTF_8));
          }

          @Override
          public void finish() {}
        };
    TestBlocks.drain(new TableFeed(blocks, true, collector.columns(), encoder, skipped, budget));
    return records;
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 40_000, 300_000, Long.MAX_VALUE})
  void rowsComeInOrderAndEqualOnesAsTheyCameWhateverTheBudget(long budget) throws IOException {
    var random = new Random(3);
    List<Row> rows = rows(6000, n -> random.nextInt(500));
    var records = new RecordPrinter(OPEN);
    List<String> expected =
        rows.stream()
            .sorted((a, b) -> Arrays.compareUnsigned(a.order, b.order))
            .map(row -> JsonOutput.ISO.text(records.of(row)))
            .toList();

    assertThat(fed(rows, budget, 0)).isEqualTo(expected);
    assertThat(fed(rows, budget, 1234)).isEqualTo(expected.subList(1234, 6000));
  }

  @Test
  void rowsThatAreNearlyInOrderNeedOnlyAFewBlocksAtOnce() {
    List<SortedRun> runs =
        TestBlocks.of(OPEN, true, rows(6000, n -> n + n * 7919 % 60), 50, new ColumnCollector(OPEN))
            .stream()
            .map(block -> new SortedRun(List.of(block)))
            .toList();

    assertThat(RunMerge.heapFor(runs)).isBetween(runs.get(0).size(), 4 * runs.get(0).size());
  }

  @Test
  void blockOfALaterReleaseIsRefused() {
    byte[] later = {2, 0, 0, 0, 0, 0, 0, 0, 0};

    assertThatThrownBy(() -> new RowBlockReader(later, new byte[0]))
        .hasMessageContaining("newer version of ppl-flink");
  }
}
