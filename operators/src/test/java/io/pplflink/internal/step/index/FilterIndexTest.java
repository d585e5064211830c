package io.pplflink.internal.step.index;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.expression.Relation;
import io.pplflink.internal.expression.SourcePredicate;
import io.pplflink.internal.expression.SourcePredicate.Place;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.KeySet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FilterIndexTest {
  private static final Layout LAYOUT = new Layout(List.of("a", "b"), KeySet.none());

  private static FilterIndex index(IntFunction<SourcePredicate> filter) {
    return new FilterIndex(
        IntStream.range(0, 1000).mapToObj(filter).toList(),
        name -> name == null ? LAYOUT::fields : row -> LAYOUT.get(row, name));
  }

  private static List<Integer> candidates(FilterIndex index, Object a, Object b) {
    Row row = LAYOUT.newRow();
    LAYOUT.put(row, "a", a);
    LAYOUT.put(row, "b", b);
    Candidates found = index.find(row);
    return IntStream.range(0, found.size()).map(found::get).sorted().boxed().toList();
  }

  private static SourcePredicate test(String field, Relation relation, Object constant) {
    return new SourcePredicate.Compare(field, relation, constant);
  }

  @Test
  void equalityFindsEverySpellingOfANumber() {
    FilterIndex index = index(i -> test("a", Relation.EQUAL, (long) i));

    assertThat(candidates(index, 7L, null)).containsExactly(7);
    assertThat(candidates(index, "007", null)).containsExactly(7);
    assertThat(candidates(index, -0.0, null)).containsExactly(0);
    assertThat(candidates(index, List.of(3.0, List.of("5")), null)).containsExactly(3, 5);
    assertThat(candidates(index, "seven", null)).isEmpty();
    assertThat(candidates(index, null, null)).isEmpty();
  }

  @Test
  void filtersThatAgreeOnOneFieldAreIndexedByTheNext() {
    FilterIndex index =
        index(
            i ->
                new SourcePredicate.All(
                    List.of(
                        test("a", Relation.EQUAL, "x" + i / 25),
                        test("b", Relation.EQUAL, "y" + i % 25))));

    assertThat(candidates(index, "x3", "y4")).containsExactly(79);
  }

  @Test
  void rangeFindsOnlyTheBandsAroundAValue() {
    FilterIndex index =
        index(
            i ->
                new SourcePredicate.All(
                    List.of(
                        test("a", Relation.AT_LEAST, 10L * i),
                        test("a", Relation.LESS, 10L * i + 15))));

    assertThat(candidates(index, 5012.5, null)).containsExactly(500, 501);
    assertThat(candidates(index, -1L, null)).isEmpty();
    assertThat(candidates(index, List.of(0L, 20_000L), null)).hasSize(1000);
  }

  @Test
  void partIsFoundInItsPlaceAndInAnyCase() {
    FilterIndex index =
        index(
            i ->
                new SourcePredicate.HasText(
                    "a",
                    "<Größe " + i + ">",
                    List.of(Place.ANYWHERE, Place.START, Place.END).get(i % 3)));

    assertThat(candidates(index, "<GRÖßE 1><größe 2><größe 3><größe 4><größe 5>", null))
        .containsExactly(1, 3, 5);
  }

  @Test
  void wordIsFoundInAnyFieldAndThroughColours() {
    FilterIndex index =
        index(i -> new SourcePredicate.HasText(null, "w" + i + "x", Place.ANYWHERE));

    assertThat(candidates(index, Map.of("k", List.of("W12X")), "w3\033[31m4x"))
        .containsExactly(12, 34);
  }

  @Test
  void foldingJoinsEveryCharacterWithItsLowerCase() {
    for (int c = 0; c <= Character.MAX_VALUE; c++) {
      String text = String.valueOf((char) c);
      String lower = FoldedText.searchablePartOf(text.toLowerCase(Locale.ROOT));
      assertThat(new FoldedText(text, 0, 1).toString().contains(lower)).as(text).isTrue();
    }
  }
}
