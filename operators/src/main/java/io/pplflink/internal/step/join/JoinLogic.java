package io.pplflink.internal.step.join;

import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.group.GroupLogic;
import io.pplflink.internal.step.group.GroupProcessor;
import io.pplflink.internal.syntax.Join;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Joins the rows of one key. The right side is input 0 and is held while the left, input 1, passes.
 *
 * @param residual what a pair must meet besides its key, over hidden keys of the two rows; or null
 * @param max how many right rows one left row may join; 0 for all
 * @param within how many milliseconds apart the two rows may be; null for any
 */
public record JoinLogic(
    Join.Kind kind, Merge merge, @Nullable Expr residual, long max, @Nullable Long within)
    implements GroupLogic {
  public static final int RIGHT = 0;
  public static final int LEFT = 1;

  /** Whether a right row with no match is a result. */
  public boolean keepsUnmatchedRight() {
    return kind == Join.Kind.RIGHT || kind == Join.Kind.FULL;
  }

  /** Whether a left row with no match is a result. */
  public boolean keepsUnmatchedLeft() {
    return kind == Join.Kind.LEFT || kind == Join.Kind.FULL || kind == Join.Kind.ANTI;
  }

  /** Whether the results are left rows as they came. */
  public boolean onlyFilters() {
    return kind == Join.Kind.SEMI || kind == Join.Kind.ANTI;
  }

  /** How many right rows one left row can join. */
  public long mostMatches() {
    return onlyFilters() ? 1 : max > 0 ? max : Long.MAX_VALUE;
  }

  @Override
  public List<Requirement> needs(Requirement after) {
    Requirement both =
        (residual == null ? Requirement.NONE : residual.needs()).withTime(within != null);
    Requirement right =
        onlyFilters()
            ? Requirement.NONE
            : merge
                .needs(merge.right(), after)
                .withTime(after.time() && keepsUnmatchedRight())
                .withOrder(after.order() || max > 0);
    return List.of(right.plus(both), merge.needs(merge.left(), after).plus(both));
  }

  @Override
  public GroupProcessor open(
      Requirement after, List<RowContext> inputs, Layout output, RowSink out) {
    return new JoinProcessor(this, after.order(), inputs, output, out);
  }
}
