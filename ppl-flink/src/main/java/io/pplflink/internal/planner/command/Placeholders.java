package io.pplflink.internal.planner.command;

import io.pplflink.diagnostic.PplException;
import io.pplflink.diagnostic.Span;
import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.expression.binding.NameResolver;
import io.pplflink.internal.planner.pipeline.ExpressionBinding;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.step.foreach.IndirectRead;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.Expression.Name;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Binds the expressions of {@code foreach}, in whose names and texts placeholders stand for values.
 */
final class Placeholders implements NameResolver {
  private static final Pattern MARKED = Pattern.compile("<<\\w+>>");

  private final ExpressionBinding binding;
  private final List<Slot> slots;

  /**
   * One placeholder.
   *
   * @param name {@code <<FIELD>>}, or a name of the query's own, which needs no brackets on its own
   * @param range its text or, if that is not constant, a pattern of all that it can be
   * @param isField whether on its own it stands for the field that its value names
   */
  record Slot(String name, Expr value, String range, boolean isField) {
    String marked() {
      return name.startsWith("<<") ? name : "<<" + name + ">>";
    }
  }

  Placeholders(ExpressionBinding binding, List<Slot> slots) {
    this.binding = binding;
    this.slots = slots;
  }

  Expr bind(Expression expression) {
    return binding.binder(this).bind(withTextsJoined(expression));
  }

  /** The text of a name, with the placeholders filled in. */
  Expr name(Name template) {
    return binding.binder(this).bind(joined(marked(template), template.span()));
  }

  /** All that the {@link #name} can be. */
  Glob names(Name template) {
    if (name(template) instanceof Constant known) {
      return Glob.exactly(String.valueOf(known.value()));
    }
    return Glob.of(
        MARKED
            .matcher(marked(template))
            .replaceAll(
                mark -> Matcher.quoteReplacement(slot(mark.group(), template.span()).range())));
  }

  /** Whether the name is that of the current field. */
  boolean isTheField(Name template) {
    return slots.stream()
        .anyMatch(slot -> slot.isField() && slot.marked().equalsIgnoreCase(marked(template)));
  }

  @Override
  public Expr field(Name written) {
    String text = marked(written);
    for (Slot slot : slots) {
      if (text.equals(Names.hidden(slot.marked()))
          || (!slot.isField() && text.equalsIgnoreCase(slot.marked()))) {
        return slot.value();
      } else if (!slot.isField()
          && slot.value() instanceof FieldRead item
          && Names.isBelow(text, slot.marked())) {
        return FieldRead.of(item.name() + "." + Names.below(text, slot.marked()), Schema.EMPTY);
      }
    }
    Glob names = names(written);
    return names.isExact()
        ? binding.field(new Name(names.toString(), written.span()))
        : new IndirectRead(name(written), names);
  }

  @Override
  public Expr subsearch(Expression.Subsearch subsearch) {
    return binding.subsearch(subsearch);
  }

  private String marked(Name name) {
    return slots.stream()
        .filter(slot -> slot.name().equals(name.text()))
        .map(Slot::marked)
        .findFirst()
        .orElse(name.text());
  }

  private Slot slot(String mark, Span span) {
    return slots.stream()
        .filter(slot -> slot.marked().equalsIgnoreCase(mark))
        .findFirst()
        .orElseThrow(
            () ->
                PplException.semantic(span, "there is no placeholder " + mark + " here")
                    .withHint(
                        "this foreach has "
                            + slots.get(0).marked()
                            + " and "
                            + slots.get(1).marked()));
  }

  /** Text as an expression, in which a hidden name reads the value of each placeholder. */
  private Expression joined(String template, Span span) {
    List<Expression> parts = new ArrayList<>();
    Matcher mark = MARKED.matcher(template);
    int at = 0;
    for (; mark.find(); at = mark.end()) {
      parts.add(new Expression.Literal(template.substring(at, mark.start()), span));
      parts.add(new Name(Names.hidden(slot(mark.group(), span).marked()), span));
    }
    parts.add(new Expression.Literal(template.substring(at), span));
    return parts.size() == 1 ? parts.get(0) : new Expression.Call("concat", parts, span);
  }

  private Expression withTextsJoined(Expression expression) {
    if (expression instanceof Expression.Literal literal
        && literal.value() instanceof String text) {
      return joined(text, literal.span());
    } else if (expression instanceof Expression.Call call) {
      return new Expression.Call(
          call.name(), call.arguments().stream().map(this::withTextsJoined).toList(), call.span());
    } else if (expression instanceof Expression.Cast cast) {
      return new Expression.Cast(withTextsJoined(cast.value()), cast.type(), cast.span());
    } else if (expression instanceof Expression.Lambda lambda) {
      return new Expression.Lambda(
          lambda.parameters(), withTextsJoined(lambda.body()), lambda.span());
    }
    return expression;
  }
}
