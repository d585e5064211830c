package io.pplflink.internal.planner.command;

import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.format.json.Json;
import io.pplflink.internal.planner.pipeline.ExpressionBinding;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.schema.ArrayType;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.KeySet;
import io.pplflink.internal.schema.Part;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.step.foreach.MatchingNames;
import io.pplflink.internal.step.foreach.Repeat;
import io.pplflink.internal.syntax.Assignment;
import io.pplflink.internal.syntax.Expression.Name;
import io.pplflink.internal.syntax.ForEach;
import io.pplflink.internal.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Plans {@code foreach}. For a field that is named or static it is an {@code eval}, with checked
 * types; for dynamic fields and for elements it is a loop in each row.
 */
final class ForEachPlanner {
  private static final Type ROUNDS = new ArrayType(BasicType.ANY);

  private ForEachPlanner() {}

  static PipelineBuilder fields(ForEach.Field each, PipelineBuilder input, KeySet spared) {
    // All matches are listed first, so that no new field is taken for one.
    ExpressionBinding binding = input.binding();
    List<UnaryOperator<PipelineBuilder>> steps = new ArrayList<>();
    KeySet done = spared;
    for (Name listed : each.fields()) {
      Glob pattern = Glob.of(listed.text());
      for (String name : knownMatches(pattern, listed, input)) {
        if (!done.contains(name)) {
          steps.add(rows -> once(each, name, MatchingNames.matched(pattern, name), rows));
          done = done.or(Glob.exactly(name));
        }
      }
      if (!pattern.isExact() && mayHaveDynamicMatches(pattern, input.schema())) {
        FieldRead rounds = binding.hold(new MatchingNames(pattern, done));
        steps.add(
            rows ->
                repeat(
                    rows,
                    rounds,
                    each.assignments(),
                    (name, match) ->
                        List.of(
                            new Placeholders.Slot(each.field(), name, pattern.toString(), true),
                            new Placeholders.Slot(each.match(), match, "*", false))));
      }
      done = done.or(pattern);
    }
    PipelineBuilder rows = binding.pipe();
    for (UnaryOperator<PipelineBuilder> step : steps) {
      rows = step.apply(rows);
    }
    return rows;
  }

  static PipelineBuilder elements(ForEach.Element each, PipelineBuilder input) {
    ExpressionBinding binding = input.binding();
    Expr collection =
        each.collection() == null ? firstArray(input) : binding.binder().bind(each.collection());
    boolean json = each.json();
    Expr rounds =
        DerivedExpressions.of(
            ROUNDS,
            List.of(collection),
            (values, errors) -> {
              Object array =
                  json && values[0] instanceof String text ? Json.parse(text) : values[0];
              if (json && values[0] instanceof String && !(array instanceof List)) {
                errors.failedConversion("foreach", "a JSON array", values[0]);
                return null;
              }
              List<@Nullable Object> elements = Values.elements(array);
              return IntStream.range(0, elements.size())
                  .mapToObj(i -> Arrays.asList(elements.get(i), (long) i))
                  .toList();
            });
    return repeat(
        binding.pipe(),
        rounds,
        each.assignments(),
        (item, index) ->
            List.of(
                new Placeholders.Slot(each.item(), item, "*", false),
                new Placeholders.Slot(each.index(), index, "*", false)));
  }

  private static List<String> knownMatches(Glob pattern, Name listed, PipelineBuilder rows) {
    if (pattern.isExact()) {
      rows.field(listed);
      return List.of(listed.text());
    }
    return rows.schema().visibleColumns().stream()
        .filter(Part.Column::isStatic)
        .map(Part.Column::name)
        .filter(pattern::contains)
        .toList();
  }

  private static boolean mayHaveDynamicMatches(Glob pattern, Schema schema) {
    return !schema.spreads().isEmpty()
        || pattern.parentKeys().stream().anyMatch(schema::mayHaveChildren)
        || schema.visibleColumns().stream()
            .anyMatch(column -> !column.isStatic() && pattern.contains(column.name()));
  }

  private static PipelineBuilder once(
      ForEach.Field each, String name, String match, PipelineBuilder input) {
    List<Placeholders.Slot> slots =
        List.of(
            new Placeholders.Slot(each.field(), Constant.of(name), name, true),
            new Placeholders.Slot(each.match(), Constant.of(match), match, false));
    PipelineBuilder rows = input;
    for (Assignment assignment : each.assignments()) {
      ExpressionBinding binding = rows.binding();
      var placeholders = new Placeholders(binding, slots);
      Expr value = placeholders.bind(assignment.value());
      rows = binding.pipe().assign(placeholders.names(assignment.name()).toString(), value);
    }
    return rows;
  }

  /** A loop over rounds of two values, which {@code slots} gives to the placeholders. */
  private static PipelineBuilder repeat(
      PipelineBuilder input,
      Expr rounds,
      List<Assignment> assignments,
      BiFunction<Expr, Expr, List<Placeholders.Slot>> slots) {
    ExpressionBinding variables = input.binding();
    FieldRead first = variables.hold(new Constant(null, BasicType.ANY));
    FieldRead second = variables.hold(new Constant(null, BasicType.ANY));
    PipelineBuilder rows = variables.pipe();
    List<Placeholders.Slot> values = slots.apply(first, second);
    // One round sees what the last assigned, so no target's type is known in the loop.
    for (Assignment assignment : assignments) {
      var named = new Placeholders(rows.binding(), values);
      rows = opened(rows, named.names(assignment.name()), named.isTheField(assignment.name()));
    }
    ExpressionBinding binding = rows.binding();
    var placeholders = new Placeholders(binding, values);
    List<Repeat.Target> targets =
        assignments.stream()
            .map(
                each ->
                    new Repeat.Target(
                        placeholders.name(each.name()),
                        placeholders.names(each.name()),
                        placeholders.bind(each.value())))
            .toList();
    return binding
        .pipe()
        .apply(
            new Repeat(rounds, List.of(first.name(), second.name()), targets),
            binding.pipe().schema());
  }

  /**
   * The same rows, of which any of these names may come to hold anything. A match that is changed
   * in place is dynamic already.
   */
  private static PipelineBuilder opened(PipelineBuilder input, Glob names, boolean inPlace) {
    Schema schema = input.schema();
    PipelineBuilder rows =
        inPlace
            ? input
            : input.as(
                names.isExact()
                    ? schema.assign(names.toString(), BasicType.ANY)
                    : schema.untype(names).spread(names),
                input.flow());
    for (String time : input.flow().timeFields()) {
      rows = names.contains(time) ? rows.changed(time, null) : rows;
    }
    return rows;
  }

  private static Expr firstArray(PipelineBuilder rows) {
    return rows.schema().visibleColumns().stream()
        .filter(column -> column.type() instanceof ArrayType)
        .findFirst()
        .map(column -> rows.read(column.name()))
        .orElseThrow(
            () ->
                rows.mistake("no field is known to be an array")
                    .withHint("name the field that holds it"));
  }
}
