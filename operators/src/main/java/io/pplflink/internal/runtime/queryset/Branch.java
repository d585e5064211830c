package io.pplflink.internal.runtime.queryset;

import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.SourcePredicate;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.step.Stage;
import io.pplflink.internal.step.window.Windows;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some row-wise steps that one or more queries start with, or go on with. */
public sealed interface Branch extends Serializable {
  /** The filters at its start. They change no row, so they need no copy of it. */
  List<Expr> guards();

  Stage stage();

  /** Steps that several queries have in common. */
  record Shared(List<Expr> guards, Stage stage, Fork next) implements Branch {}

  /**
   * The steps of one query up to its first shuffle, or its end.
   *
   * @param windows the query's first, which say when a record is late; or null
   */
  record Own(List<Expr> guards, Stage stage, @Nullable Windows windows, Exit exit)
      implements Branch {}

  /** Rows of one schema and layout, and the ways that they take. */
  record Fork(Schema schema, Layout layout, List<Branch> branches) implements Serializable {
    /** What an index may ask of the rows for a branch. */
    public SourcePredicate testOf(Branch branch) {
      // After a fillnull over all fields, a name is not always read in the same way.
      return schema.filled().isNone()
          ? new SourcePredicate.All(branch.guards().stream().map(Expr::implied).toList())
          : SourcePredicate.NONE;
    }
  }
}
