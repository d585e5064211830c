package io.pplflink.internal.step.spath;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.format.json.Json;
import io.pplflink.internal.format.json.RandomJson;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpathTest {
  private static final String DOC =
      """
      {"user":{"name":"ann","age":30},"tags":["x","y"],"one":["z"],"none":[],"nil":null,
       "items":[{"sku":"p","n":[1,2]},{"sku":"q","n":[3]},{}],"a.b":1,"a":{"b":2},"a key":true}""";
  private static final Expr INPUT = FieldRead.of("doc", Schema.OPEN);

  private final List<String> failedConversions = new ArrayList<>();

  @Test
  void keysAreDottedAndArraysAddBraces() {
    assertThat(flatten("", Requirement.ALL, Map.of("doc", DOC)))
        .containsEntry("doc", DOC)
        .containsAllEntriesOf(
            object(
                """
                {"user.name":"ann","user.age":30,"tags{}":["x","y"],"one{}":"z","nil":null,
                 "items{}.sku":["p","q"],"items{}.n{}":[1,2,3],"a.b":[1,2],"a key":true}"""))
        .hasSize(10);
    assertThat(failedConversions).isEmpty();
  }

  @Test
  void nameThatTheRowHasGetsTheValueAppended() {
    List<Long> before = List.of(1L, 2L);
    assertThat(
            flatten("", Requirement.ALL, Map.of("doc", "{\"b\":3,\"c\":4}", "b", before, "c", 0L)))
        .containsEntry("b", List.of(1L, 2L, 3L))
        .containsEntry("c", List.of(0L, 4L));
  }

  @Test
  void objectIsFlattenedLikeItsText() {
    assertThat(flatten("d.", Requirement.of("d.user.age"), Map.of("doc", object(DOC))))
        .containsEntry("d.user.age", 30L);
  }

  @Test
  void brokenTextGivesItsCompleteFieldsAndIsCounted() {
    assertThat(flatten("", Requirement.ALL, Map.of("doc", "{\"user\":{\"name\":\"cy\",\"age\":4")))
        .containsOnlyKeys("doc", "user.name");
    assertThat(failedConversions).singleElement().asString().startsWith("spath needs JSON");
  }

  @Test
  void extractingLessNeverChangesWhatIsSeen() {
    var random = new Random(7);
    var json = new RandomJson(random);
    for (int i = 0; i < 3000; i++) {
      byte[] bytes = json.object(3).getBytes(UTF_8);
      var row = Map.of("doc", new String(i % 3 == 0 ? json.damage(bytes) : bytes, UTF_8));
      String prefix = random.nextBoolean() ? "" : "a.";
      Requirement after = json.requirement();
      Map<String, Object> whole = flatten(prefix, Requirement.ALL, row);
      Map<String, Object> pruned = flatten(prefix, after, row);
      for (Map<String, Object> fields : List.of(whole, pruned)) {
        fields.keySet().removeIf(key -> !after.keys().contains(key) && !after.needsWhole(key));
      }
      assertThat(pruned).as(() -> after + " of " + row).isEqualTo(whole);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          user.age        | 30
          $.user.name     | "ann"
          user            | {"name":"ann","age":30}
          tags{1}         | "y"
          $.tags[0]       | "x"
          tags{2}         | null
          one{}           | ["z"]
          none{}          | []
          items{*}.sku    | ["p","q"]
          items{}.n{}     | [1,2,3]
          items{1}.n{0}   | 3
          ['a.b']         | 1
          a['b']          | 2
          $['a key']      | true
          user{0}         | null
          ghost.name      | null
          """)
  void pathGivesOneValueWithItsType(String path, String expected) {
    assertThat(evaluate(SpathExtract.of(INPUT, path), DOC)).isEqualTo(Json.parse(expected));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a..b", "a.", ".a", "a{x}", "a{0", "a{0}b", "['a]"})
  void badPathIsRefused(String path) {
    assertThatThrownBy(() -> SpathExtract.of(INPUT, path))
        .isInstanceOf(PplException.class)
        .hasMessageContaining("is not a path");
  }

  @Test
  void nameBelowAnOpenedFieldReadsItsText() {
    Schema opened = Schema.OPEN.open("doc");
    assertThat(evaluate(FieldRead.of("doc.user.name", opened), DOC)).isEqualTo("ann");
    assertThat(evaluate(FieldRead.of("doc.tags{}", opened), object(DOC)))
        .isEqualTo(List.of("x", "y"));
    assertThat(evaluate(FieldRead.of("doc.user.name", Schema.OPEN), DOC)).isNull();
  }

  private Object evaluate(Expr expr, Object doc) {
    Layout layout = Layout.of(Schema.OPEN, expr.needs());
    Row row = layout.newRow();
    layout.put(row, "doc", doc);
    return expr.compile(context(layout)).evaluate(row);
  }

  private Map<String, Object> flatten(String prefix, Requirement after, Map<String, ?> fields) {
    var step = new SpathFlatten(List.of(FieldRead.of("ghost", Schema.OPEN), INPUT), prefix);
    Layout layout = Layout.of(Schema.OPEN, step.needs(after));
    Row row = layout.newRow();
    fields.forEach((key, value) -> layout.put(row, key, value));
    List<Row> rows = new ArrayList<>();
    step.compile(after, context(layout), rows::add).accept(row);
    return layout.fields(rows.get(0));
  }

  private RowContext context(Layout layout) {
    return new RowContext(
        layout, (kind, what) -> failedConversions.add(what.get()), Limits.DEFAULT);
  }

  private static Map<String, Object> object(String text) {
    return Values.members(Json.parse(text));
  }
}
