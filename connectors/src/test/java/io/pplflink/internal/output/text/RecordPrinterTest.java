package io.pplflink.internal.output.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.output.column.TestRows;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.JsonOutput;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class RecordPrinterTest {
  @Test
  void keysAreInColumnOrderWhetherTheyAreNewKnownOrForgotten() {
    ColumnExpansion open = TestRows.expansion(Schema.OPEN, 100);
    var records = new RecordPrinter(open);
    var random = new Random(7);
    for (int i = 0; i < 30_000; i++) {
      // Runs of few keys, and runs of more than it can remember.
      int kinds = i / 6_000 % 2 == 0 ? 30 : Integer.MAX_VALUE;
      Row row = open.layout().newRow();
      SortedMap<String, Object> expected = new TreeMap<>();
      for (long value = 0; value < 5; value++) {
        String key = "k" + random.nextInt(kinds);
        open.layout().put(row, key, value);
        expected.put(key, value);
      }
      var out = new ByteWriter();
      records.write(row, JsonOutput.ISO, out);
      assertThat(new String(out.toArray(), UTF_8)).isEqualTo(JsonOutput.ISO.text(expected));
      assertThat(records.of(row)).containsExactlyEntriesOf(expected);
    }
  }
}
