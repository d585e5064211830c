package io.pplflink.internal.output.column;

import static io.pplflink.internal.output.column.TestRows.expansion;
import static io.pplflink.internal.output.column.TestRows.row;
import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.output.text.RecordPrinter;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Part;
import io.pplflink.internal.schema.Schema;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ColumnCollectorTest {
  private static Columns columns(ColumnExpansion expansion, Row... rows) {
    var collector = new ColumnCollector(expansion);
    List.of(rows).forEach(collector::add);
    return collector.columns();
  }

  private static List<String> types(Columns columns) {
    return columns.headings().stream().map(heading -> heading.type().label()).toList();
  }

  @Test
  void keysStandInTheFirstPartThatHoldsThemSortedByCodePoint() {
    Schema schema =
        Schema.of(
            List.of(
                new Part.Spread(Glob.exactly("z").or(Glob.exactly("y")), List.of("y")),
                Part.Column.computed("m", BasicType.INT),
                new Part.Column("a.b", BasicType.INT, true, false),
                Part.Column.computed(Names.hidden("h"), BasicType.INT),
                new Part.Spread(Glob.ALL)));
    ColumnExpansion all = expansion(schema, 100);

    assertThat(
            columns(
                    all,
                    row(all, "😀", 1L, "ｚ", 1L, "z", 1L, "B", 1L, "a", 1L, Names.hidden("h"), 1L))
                .names())
        .containsExactly("y", "z", "m", "B", "a", "ｚ", "😀");
    assertThat(columns(all, row(all, "a.b", 1L)).names()).containsExactly("y", "m", "a.b");
  }

  @Test
  void dynamicColumnHasTheTypeThatItsValuesShare() {
    ColumnExpansion open = expansion(Schema.OPEN, 100);
    Columns columns =
        columns(
            open,
            row(open, "a", 1L, "b", 1L, "c", 1L, "d", null, "e", List.of(1L)),
            row(open, "a", null, "b", 1.5, "c", "x", "e", List.of("x")));

    assertThat(types(columns)).containsExactly("bigint", "double", "any", "any", "array");
  }

  @Test
  void gapShowsTheFillAndTheTypeAllowsForIt() {
    ColumnExpansion filled = expansion(Schema.OPEN.withFilled(Glob.ALL), 100);
    Row full = row(filled, "a", 1L, "b", 2L);
    Row sparse = row(filled, "a", 3L);
    full.fill = "-";
    sparse.fill = "-";
    Columns columns = columns(filled, full, sparse);

    assertThat(columns.cells(sparse)).containsExactly(3L, "-");
    assertThat(types(columns)).containsExactly("bigint", "any");
    assertThat(new RecordPrinter(filled).of(sparse)).containsOnlyKeys("a");
  }

  @Test
  void fieldsPastTheLimitGoIntoOtherButNamedOnesStay() {
    ColumnExpansion narrow =
        expansion(
            Schema.of(List.of(new Part.Spread(Glob.ALL), Part.Column.computed("z", BasicType.INT))),
            3);
    Row wide = row(narrow, "c", 3L, "b", 2L, "a", 1L, "z", 9L);
    Columns columns = columns(narrow, wide);

    assertThat(columns.names()).containsExactly("a", "z", "_other");
    assertThat(columns.cells(wide)).containsExactly(1L, 9L, Map.of("b", 2L, "c", 3L));
    assertThat(columns(narrow, row(narrow, "a", 1L, "b", 2L)).names())
        .containsExactly("a", "b", "z");
  }

  @Test
  void fieldCalledOtherIsNotLostToTheOverflow() {
    ColumnExpansion narrow = expansion(Schema.OPEN, 2);
    Row wide = row(narrow, "_other", 0L, "a", 1L, "b", 2L);

    assertThat(columns(narrow, wide).cells(wide))
        .containsExactly(1L, Map.of("_other", 0L, "b", 2L));
  }

  @Test
  void columnsDoNotDependOnTheOrderOfTheRows() {
    var random = new Random(7);
    List<Object> values = List.of(1L, 2.5, "x", true, List.of(), Map.of());
    for (int round = 0; round < 200; round++) {
      ColumnExpansion open = expansion(Schema.OPEN, 1 + random.nextInt(12));
      Row[] rows = new Row[20];
      Arrays.setAll(
          rows,
          i -> row(open, "k" + random.nextInt(12), values.get(random.nextInt(values.size()))));
      Columns before = columns(open, rows);
      Collections.shuffle(Arrays.asList(rows), random);

      assertThat(columns(open, rows).headings()).isEqualTo(before.headings());
    }
  }
}
