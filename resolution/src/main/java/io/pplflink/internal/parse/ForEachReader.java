package io.pplflink.internal.parse;

import io.pplflink.diagnostic.PplException;
import io.pplflink.diagnostic.Span;
import io.pplflink.internal.grammar.PplParser.ForeachCommandContext;
import io.pplflink.internal.grammar.PplParser.TargetContext;
import io.pplflink.internal.syntax.Assignment;
import io.pplflink.internal.syntax.Command;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.Expression.Name;
import io.pplflink.internal.syntax.ForEach;
import java.util.List;

/** Reads {@code foreach}. */
final class ForEachReader {
  private final CommandReader reader;
  private final QueryText text;

  private enum Mode {
    MULTIFIELD,
    MULTIVALUE,
    JSON_ARRAY,
    AUTO_COLLECTIONS
  }

  ForEachReader(CommandReader reader) {
    this.reader = reader;
    text = reader.text();
  }

  Command read(ForeachCommandContext each) {
    var options =
        new CommandOptions(
            text, each.option(), "mode", "fieldstr", "matchstr", "itemstr", "iterstr");
    List<TargetContext> targets = each.target();
    List<Assignment> assignments = each.assignment().stream().map(reader::assignment).toList();
    boolean hasCall = targets.stream().anyMatch(target -> target.call() != null);
    Mode mode = options.choice("mode", hasCall ? Mode.AUTO_COLLECTIONS : Mode.MULTIFIELD);
    Span span = text.span(each);
    if (mode == Mode.MULTIFIELD) {
      if (targets.isEmpty() || hasCall) {
        throw PplException.syntax(span, "foreach needs the names of fields, or patterns")
            .withHint("as in: foreach *_ms [eval <<MATCHSTR>>_s = <<FIELD>> / 1000.0]");
      }
      return new ForEach.Field(
          targets.stream().map(text::name).toList(),
          placeholder(options, "fieldstr", "FIELD"),
          placeholder(options, "matchstr", "MATCHSTR"),
          assignments,
          span);
    } else if (targets.size() > 1 || (targets.isEmpty() && mode != Mode.AUTO_COLLECTIONS)) {
      throw PplException.syntax(span, "in this mode foreach takes exactly one array");
    }
    return new ForEach.Element(
        targets.isEmpty() ? null : collection(targets.get(0)),
        mode != Mode.MULTIVALUE,
        placeholder(options, "itemstr", "ITEM"),
        placeholder(options, "iterstr", "ITER"),
        assignments,
        span);
  }

  private Expression collection(TargetContext target) {
    if (target.call() != null) {
      return reader.call(target.call());
    }
    Name name = text.name(target);
    return target.text().STRING() == null ? name : new Expression.Literal(name.text(), name.span());
  }

  /** A name that the query gives a placeholder also stands for it without the brackets. */
  private static String placeholder(CommandOptions options, String option, String usual) {
    return options.text(option, "<<" + usual + ">>");
  }
}
