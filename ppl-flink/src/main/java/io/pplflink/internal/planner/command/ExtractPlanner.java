package io.pplflink.internal.planner.command;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.Casts;
import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.planner.pipeline.ExpressionBinding;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.regex.Extraction;
import io.pplflink.internal.regex.GrokPattern;
import io.pplflink.internal.regex.Regex;
import io.pplflink.internal.regex.Sed;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.schema.ArrayType;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.step.AssignEach;
import io.pplflink.internal.syntax.Expression.Name;
import io.pplflink.internal.syntax.Parse;
import io.pplflink.internal.syntax.Rex;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Plans {@code parse}, {@code grok} and {@code rex}. */
final class ExtractPlanner {
  private ExtractPlanner() {}

  static PipelineBuilder parse(Parse parse, PipelineBuilder input) {
    Name written = parse.pattern();
    GrokPattern pattern =
        parse.grok()
            ? checked(written, () -> GrokPattern.of(written.text()))
            : new GrokPattern(written.text(), Map.of());
    List<String> names = groupNames(written, pattern.regex());
    Expr groups =
        Extraction.groupsOrEmpty(
            parse.grok() ? "grok" : "parse",
            input.field(parse.field()),
            pattern.regex(),
            !parse.grok());
    PipelineBuilder rows = assign(input, names, BasicType.STRING, groups);
    for (Map.Entry<String, Type> typed : pattern.types().entrySet()) {
      rows =
          rows.assign(
              typed.getKey(),
              Casts.cast(
                  rows.call("nullif", rows.read(typed.getKey()), Constant.of("")),
                  typed.getValue()));
    }
    return rows;
  }

  static PipelineBuilder rex(Rex rex, PipelineBuilder input) {
    FieldRead text = input.field(rex.field());
    String pattern = rex.pattern().text();
    if (rex.sed()) {
      return input.update(
          rex.field().text(), text, checked(rex.pattern(), () -> Sed.apply(text, pattern)));
    }
    List<String> names = groupNames(rex.pattern(), pattern);
    Type type = rex.matches() == 1 ? BasicType.STRING : new ArrayType(BasicType.STRING);
    if (rex.offsetField() == null) {
      return assign(input, names, type, Extraction.groups(text, pattern, rex.matches()));
    }
    // A group may take the place of the text.
    ExpressionBinding binding = input.binding();
    FieldRead offsets = binding.hold(Extraction.offsets(text, pattern));
    return assign(binding.pipe(), names, type, Extraction.groups(text, pattern, rex.matches()))
        .assign(rex.offsetField(), offsets);
  }

  private static List<String> groupNames(Name written, String regex) {
    List<String> names = checked(written, () -> Regex.compile(regex, Limits.DEFAULT).groupNames());
    if (names.isEmpty()) {
      throw PplException.semantic(written.span(), "this pattern names no field to extract")
          .withHint("name a group, as in (?<status>\\d+)");
    }
    return names;
  }

  private static PipelineBuilder assign(
      PipelineBuilder input, List<String> names, Type type, Expr values) {
    Schema after = input.schema();
    for (String name : names) {
      after = after.assign(name, type, true);
    }
    PipelineBuilder rows = input.apply(new AssignEach(names, values), after);
    for (String name : names) {
      rows = rows.changed(name, null);
    }
    return rows;
  }

  /** Shows a mistake in a pattern where the pattern is written. */
  private static <T> T checked(Name pattern, Supplier<T> compiled) {
    try {
      return compiled.get();
    } catch (IllegalArgumentException e) {
      throw PplException.semantic(pattern.span(), String.valueOf(e.getMessage()));
    } catch (PplException e) {
      throw e.at(pattern.span());
    }
  }
}
