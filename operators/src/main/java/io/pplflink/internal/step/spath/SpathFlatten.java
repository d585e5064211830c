package io.pplflink.internal.step.spath;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.format.json.Flattener;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.Step;
import io.pplflink.internal.value.Missing;
import io.pplflink.internal.value.RawValue;
import java.util.List;
import java.util.Optional;

/**
 * {@code spath} with no path: flattens JSON text, or an object, into the row.
 *
 * @param inputCandidates the first of these that is not null is the input
 * @param keyPrefix what is put before every key: nothing, or as in {@code d.}
 */
public record SpathFlatten(List<Expr> inputCandidates, String keyPrefix) implements Step {
  /** Where the input is looked for when the command names none. */
  public static final List<String> DEFAULT_INPUTS =
      List.of("msg", "message", "log", "body", "_raw");

  public SpathFlatten {
    inputCandidates = List.copyOf(inputCandidates);
  }

  @Override
  public Requirement needs(Requirement after) {
    return isSeen(after) ? after.plus(Expr.needs(inputCandidates)) : after;
  }

  @Override
  public RowSink compile(Requirement after, RowContext context, RowSink next) {
    if (!isSeen(after)) {
      return next;
    }
    Evaluator[] candidates =
        inputCandidates.stream().map(input -> peek(input, context)).toArray(Evaluator[]::new);
    var flattener =
        new Flattener(keyPrefix, after, context.layout(), context.limits().recordDepth());
    return row -> {
      Object input = null;
      for (int i = 0; input == null && i < candidates.length; i++) {
        input = candidates[i].evaluate(row);
      }
      if (input != null && !flattener.flatten(input, row)) {
        context.errors().failedConversion("spath", "JSON", requireNonNull(RawValue.built(input)));
      }
      next.accept(row);
    };
  }

  @Override
  public List<String> readsRaw() {
    return inputCandidates.stream().flatMap(input -> plainKey(input).stream()).toList();
  }

  private static Evaluator peek(Expr input, RowContext context) {
    Layout layout = context.layout();
    return plainKey(input)
        .<Evaluator>map(key -> row -> Missing.orNull(layout.peek(row, key)))
        .orElseGet(() -> input.compile(context));
  }

  private static Optional<String> plainKey(Expr input) {
    return input instanceof FieldRead read && !read.filled() && !read.name().contains(".")
        ? Optional.of(read.name())
        : Optional.empty();
  }

  private boolean isSeen(Requirement after) {
    Glob made = Glob.ALL.prefixed(keyPrefix);
    return after.names().stream().anyMatch(made::contains)
        || after.patterns().stream().anyMatch(made::mayOverlap);
  }
}
