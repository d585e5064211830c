package io.pplflink.internal.function.catalog;

import io.pplflink.internal.expression.Computed;
import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.PushableCondition;
import io.pplflink.internal.expression.SourcePredicate;
import io.pplflink.internal.expression.SourcePredicate.Place;
import java.util.Set;

/** Finds the plain text that {@code like} and {@code contains} ask of a field. */
final class TextTests {
  private static final Set<String> LIKE = Set.of("like", "ilike");

  private TextTests() {}

  /** The call, which also knows what it implies if it is one of those. */
  static Expr withImplied(String function, Expr call) {
    if (!(LIKE.contains(function) || function.equals("contains"))
        || !(call instanceof Computed computed)
        || !(Constant.valueIfKnown(computed.operands().get(1)) instanceof String pattern)) {
      return call;
    }
    Expr text = computed.operands().get(0);
    return PushableCondition.of(
        call,
        LIKE.contains(function)
            ? ofLike(text, pattern)
            : SourcePredicate.hasText(text, pattern, Place.ANYWHERE));
  }

  /** A backslash ends a part too, so that escapes need no reading. */
  private static SourcePredicate ofLike(Expr text, String pattern) {
    String[] parts = pattern.split("[%_\\\\]", -1);
    int longest = 0;
    for (int i = 1; i < parts.length; i++) {
      longest = parts[i].length() >= parts[longest].length() ? i : longest;
    }
    Place place =
        longest == 0 ? Place.START : longest == parts.length - 1 ? Place.END : Place.ANYWHERE;
    return SourcePredicate.hasText(text, parts[longest], place);
  }
}
