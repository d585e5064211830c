package io.pplflink.internal.step.join;

import static io.pplflink.internal.value.Missing.MISSING;
import static java.util.Objects.requireNonNull;

import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Requirement;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes one row of two, key by key, so that slots and maps follow the same rule. */
public record Merge(Side left, Side right, Precedence precedence) implements Serializable {
  /** Code for one thread. Either row may be null, and neither is changed. */
  public interface Merger {
    Row merge(@Nullable Row leftRow, @Nullable Row rightRow);
  }

  /** What is needed of one side, to give what is needed of the merged rows. */
  Requirement needs(Side side, Requirement after) {
    Requirement needed =
        after
            .onlyNames(name -> !isAliased(left, name) && !isAliased(right, name))
            .plus(side.readByAlias(after));
    if (precedence instanceof Precedence.KeepBoth both) {
      // Whether there is an alias.name depends on the name in both rows.
      for (String key : after.keys()) {
        needed =
            Names.isBelow(key, both.alias()) ? needed.plus(Names.below(key, both.alias())) : needed;
      }
      Glob collisions = Glob.ALL.prefixed(both.alias() + ".");
      needed =
          after.patterns().stream().anyMatch(collisions::mayOverlap)
              ? needed.plus(Glob.ALL)
              : needed;
    }
    return needed;
  }

  Merger compile(Layout leftLayout, Layout rightLayout, Layout output) {
    return (leftRow, rightRow) -> {
      Row merged = output.newRow().inherit(requireNonNull(leftRow == null ? rightRow : leftRow));
      if (leftRow != null) {
        leftLayout.peekEach(
            leftRow,
            (key, value) -> put(output, merged, key, value, right.get(rightLayout, rightRow, key)));
        keepForAlias(left, leftLayout, leftRow, output, merged);
      }
      if (rightRow != null) {
        rightLayout.peekEach(
            rightRow,
            (key, value) -> {
              if (leftRow == null || leftLayout.peek(leftRow, key) == MISSING) {
                put(output, merged, key, left.get(leftLayout, leftRow, key), value);
              }
            });
        keepForAlias(right, rightLayout, rightRow, output, merged);
        boolean rightFillWins =
            precedence instanceof Precedence.Overwrite rule && !Boolean.FALSE.equals(rule.right());
        if (!right.filled().isNone()
            && rightRow.fill != null
            && (merged.fill == null || rightFillWins)) {
          merged.fill = rightRow.fill;
        }
      }
      return merged;
    };
  }

  private void put(
      Layout output,
      Row merged,
      String key,
      @Nullable Object fromLeft,
      @Nullable Object fromRight) {
    if (precedence instanceof Precedence.KeepBoth both) {
      if (fromRight != MISSING
          && !Names.isHidden(key)
          && (fromLeft != MISSING || both.always().contains(key))) {
        output.put(merged, both.alias() + "." + key, fromRight);
      }
      // A collision that was put here already wins over a key of the same name.
      if (output.peek(merged, key) == MISSING) {
        output.put(merged, key, fromLeft == MISSING ? fromRight : fromLeft);
      }
    } else {
      output.put(
          merged,
          key,
          fromLeft == MISSING
              ? fromRight
              : fromRight == MISSING ? fromLeft : choose(key, fromLeft, fromRight));
    }
  }

  private @Nullable Object choose(
      String key, @Nullable Object fromLeft, @Nullable Object fromRight) {
    if (!(precedence instanceof Precedence.Overwrite rule)) {
      return fromLeft == null ? fromRight : fromLeft;
    }
    boolean leftIsStatic = left.statics().contains(key);
    boolean rightIsStatic = right.statics().contains(key);
    if (Objects.requireNonNullElse(rule.right(), rightIsStatic || !leftIsStatic)) {
      return fromRight == null && !rightIsStatic ? fromLeft : fromRight;
    }
    return fromLeft == null && !leftIsStatic ? fromRight : fromLeft;
  }

  private static void keepForAlias(Side side, Layout layout, Row row, Layout output, Row merged) {
    String kept = side.kept();
    if (kept != null && output.holds(kept)) {
      output.put(merged, kept, layout.fields(row));
    }
  }

  private static boolean isAliased(Side side, String name) {
    String kept = side.kept();
    return kept != null && (name.equals(kept) || Names.isBelow(name, kept));
  }
}
