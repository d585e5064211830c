package io.pplflink.internal.planner.command;

import io.pplflink.diagnostic.PplException;
import io.pplflink.diagnostic.Span;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.format.AutoFormat;
import io.pplflink.internal.format.Formats;
import io.pplflink.internal.format.GivenOptions;
import io.pplflink.internal.format.SourceFormat;
import io.pplflink.internal.format.text.ColumnNames;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Suggestions;
import io.pplflink.internal.step.extract.DelimitedPairs;
import io.pplflink.internal.step.extract.ExtractFields;
import io.pplflink.internal.step.extract.GuessedFormat;
import io.pplflink.internal.step.spath.SpathFlatten;
import io.pplflink.internal.syntax.Expression.Name;
import io.pplflink.internal.syntax.Extract;
import io.pplflink.spi.FormatFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Plans {@code extract}. */
final class ExtractFieldsPlanner {
  private static final String BETWEEN_PAIRS = "pairdelim";
  private static final String AFTER_KEY = "kvdelim";

  private ExtractFieldsPlanner() {}

  static PipelineBuilder plan(Extract extract, PipelineBuilder rows) {
    Name named = extract.field();
    List<Expr> inputs =
        named != null
            ? List.of(rows.field(named))
            : SpathFlatten.DEFAULT_INPUTS.stream()
                .filter(rows.schema()::mayHave)
                .<Expr>map(rows::read)
                .toList();
    if (inputs.isEmpty()) {
      throw rows.mistake(
              "extract finds none of "
                  + String.join(", ", SpathFlatten.DEFAULT_INPUTS)
                  + " to read")
          .withHint("name the field with field=");
    }
    Name output = extract.output();
    String prefix = output == null ? "" : output.text() + ".";
    Glob made = Glob.ALL.prefixed(prefix);
    return rows.apply(
        new ExtractFields(
            inputs, prefix, format(extract), rows.zone().ofLiterals(), rows.onMalformed()),
        rows.schema().untype(made).spread(made));
  }

  private static SourceFormat format(Extract extract) {
    Map<String, String> values = new HashMap<>();
    extract
        .options()
        .forEach(
            (key, value) ->
                values.put(key, value.text().replace("\\t", "\t").replace("\\n", "\n")));
    Name name = extract.format();
    if (name == null && (values.containsKey(BETWEEN_PAIRS) || values.containsKey(AFTER_KEY))) {
      allowOnly(extract, Set.of(BETWEEN_PAIRS, AFTER_KEY), "with delimiters");
      return new SourceFormat("pairs", delimited(extract, values));
    }
    String identifier = name == null ? "auto" : name.text();
    Span span = name == null ? extract.span() : name.span();
    FormatFactory factory =
        Formats.find(identifier)
            .orElseThrow(
                () ->
                    PplException.semantic(
                            span, "unknown format '" + identifier + "': " + Formats.expected())
                        .withHint(Formats.hint(identifier)));
    allowOnly(extract, factory.options(), "in the format '" + factory.identifier() + "'");
    if (factory.identifier().equals("csv") && !values.containsKey(ColumnNames.OPTION)) {
      throw PplException.semantic(span, "csv needs the names of its columns")
          .withHint("list them, as in columns='time,status'");
    }
    SourceFormat format = SourceFormat.of(factory, new GivenOptions(values));
    return format.format() instanceof AutoFormat auto
        ? new SourceFormat(format.identifier(), new GuessedFormat(auto.rules()))
        : format;
  }

  private static DelimitedPairs delimited(Extract extract, Map<String, String> values) {
    extract
        .options()
        .forEach(
            (key, value) -> {
              if (value.text().isEmpty()) {
                throw PplException.semantic(value.span(), "'" + key + "' needs a character");
              }
            });
    String afterKey = values.getOrDefault(AFTER_KEY, "=");
    String betweenPairs = values.getOrDefault(BETWEEN_PAIRS, " \t\n,;");
    if (values.containsKey(BETWEEN_PAIRS)
        && betweenPairs.chars().anyMatch(next -> afterKey.indexOf(next) >= 0)) {
      throw PplException.semantic(
          extract.span(), "a character cannot be in both pairdelim and kvdelim");
    }
    return new DelimitedPairs(betweenPairs, afterKey);
  }

  private static void allowOnly(Extract extract, Set<String> own, String inThatCase) {
    extract
        .options()
        .forEach(
            (key, value) -> {
              if (!own.contains(key)) {
                Set<String> known = new TreeSet<>(own);
                known.addAll(List.of("field", "format", "output"));
                if (extract.format() == null) {
                  known.addAll(List.of(BETWEEN_PAIRS, AFTER_KEY));
                }
                throw PplException.semantic(
                        value.span(), "extract has no option '" + key + "' " + inThatCase)
                    .withHint(Suggestions.hint(key, known));
              }
            });
  }
}
