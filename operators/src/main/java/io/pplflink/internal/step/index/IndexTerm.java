package io.pplflink.internal.step.index;

import io.pplflink.internal.expression.Relation;
import io.pplflink.internal.expression.SourcePredicate;
import io.pplflink.internal.expression.SourcePredicate.Place;
import io.pplflink.internal.value.Numbers;
import org.jspecify.annotations.Nullable;

/** A test that an index can look up. It may pass more than the condition that it comes from. */
sealed interface IndexTerm {
  /** The terms of one shelf are looked up together. */
  record Shelf(@Nullable String field, String kind) {}

  Shelf shelf();

  /** The value is a {@code Double} for all spellings of a number, and else a {@code String}. */
  record Equal(String field, Object value) implements IndexTerm {
    @Override
    public Shelf shelf() {
      return new Shelf(field, "equal");
    }
  }

  /** Both bounds are part of it, since a double may have rounded them. */
  record Range(String field, double low, double high) implements IndexTerm {
    @Override
    public Shelf shelf() {
      return new Shelf(field, "range");
    }
  }

  /** The text is {@linkplain FoldedText folded}. */
  record Part(@Nullable String field, String text, Place place) implements IndexTerm {
    @Override
    public Shelf shelf() {
      return new Shelf(field, place.name());
    }
  }

  /** Null for a test that no index helps with. */
  static @Nullable IndexTerm of(SourcePredicate test) {
    if (test instanceof SourcePredicate.HasText search) {
      String part = FoldedText.searchablePartOf(search.part());
      Place place = part.length() == search.part().length() ? search.place() : Place.ANYWHERE;
      return part.isEmpty() ? null : new Part(search.field(), part, place);
    }
    return test instanceof SourcePredicate.Compare compare ? of(compare) : null;
  }

  private static @Nullable IndexTerm of(SourcePredicate.Compare test) {
    if (test.constant() instanceof String text && test.relation() == Relation.EQUAL) {
      Number number = Numbers.parseAsPrinted(text);
      return new Equal(test.field(), number == null ? text : (Object) (number.doubleValue() + 0.0));
    }
    if (!(test.constant() instanceof Number number) || Double.isNaN(number.doubleValue())) {
      return null;
    }
    double bound = number.doubleValue() + 0.0;
    return switch (test.relation()) {
      case EQUAL -> new Equal(test.field(), bound);
      case LESS, AT_MOST -> new Range(test.field(), Double.NEGATIVE_INFINITY, bound);
      case GREATER, AT_LEAST -> new Range(test.field(), bound, Double.POSITIVE_INFINITY);
      case NOT_EQUAL -> null;
    };
  }
}
