package io.pplflink.internal.planner.command;

import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.planner.pipeline.ExpressionBinding;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Part;
import io.pplflink.internal.schema.Part.Column;
import io.pplflink.internal.schema.Part.Spread;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.step.Assign;
import io.pplflink.internal.step.RenameMatches;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.Mapping;
import io.pplflink.internal.syntax.Rename;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Plans {@code rename}. A field keeps its place, and stays static or dynamic. */
final class RenamePlanner {
  private RenamePlanner() {}

  static PipelineBuilder plan(Rename rename, PipelineBuilder input) {
    PipelineBuilder rows = input;
    for (Mapping renaming : rename.renamings()) {
      Glob from = Glob.of(renaming.from().text());
      Glob to = Glob.of(renaming.to().text());
      if (from.stars() != to.stars()) {
        throw PplException.semantic(
            renaming.to().span(), "'" + to + "' must have as many stars as '" + from + "'");
      }
      rows = from.isExact() ? one(rows, renaming.from(), to.toString()) : matches(rows, from, to);
    }
    return rows;
  }

  private static PipelineBuilder one(PipelineBuilder rows, Expression.Name name, String to) {
    FieldRead source = rows.field(name);
    String from = Names.isHidden(source.name()) ? name.text() : source.name();
    if (from.equals(to)) {
      return rows;
    }
    Schema before = rows.schema();
    // The value is held aside, because either name may be a path into the other.
    ExpressionBinding binding = rows.binding();
    FieldRead held = binding.hold(source);
    PipelineBuilder removed = binding.pipe().remove(Glob.exactly(from));
    Schema after = removed.schema().remove(Glob.exactly(to));
    Optional<Column> column = before.column(from);
    if (column.isPresent()) {
      var renamed =
          new Column(
              to,
              source.type(),
              column.get().isStatic(),
              !after.mayBeNested(to),
              source.isExtracted());
      List<Part> parts = new ArrayList<>(after.parts());
      long place =
          before.parts().stream()
              .takeWhile(part -> !part.equals(column.get()))
              .filter(part -> !(part instanceof Column other && other.name().equals(to)))
              .count();
      parts.add((int) Math.min(place, parts.size()), renamed);
      after = after.withParts(parts);
    } else {
      after = spreadBeside(after, before, from, to);
    }
    return removed.apply(Assign.copy(to, held), after).changed(to, from);
  }

  /** A dynamic key's new name sorts among the keys that its old one did. */
  private static Schema spreadBeside(Schema after, Schema before, String from, String to) {
    int place =
        before
            .spreads()
            .indexOf(
                before.spreads().stream()
                    .filter(spread -> spread.keys().contains(from))
                    .findFirst()
                    .orElse(null));
    if (place < 0 || after.spreads().size() != before.spreads().size()) {
      return after.spread(Glob.exactly(to));
    }
    Spread old = after.spreads().get(place);
    List<String> listed =
        Stream.concat(
                old.listed().stream(),
                before.alwaysShown().contains(from) ? Stream.of(to) : Stream.empty())
            .toList();
    List<Part> parts = new ArrayList<>(after.parts());
    parts.set(parts.indexOf(old), new Spread(old.keys().or(Glob.exactly(to)), listed));
    return after.withParts(parts);
  }

  private static PipelineBuilder matches(PipelineBuilder rows, Glob from, Glob to) {
    Schema before = rows.schema();
    UnaryOperator<String> newName =
        name -> from.contains(name) ? to.fill(requireNonNull(from.capture(name))) : name;
    List<String> replaced =
        before.columns().stream()
            .filter(Column::isStatic)
            .map(Column::name)
            .filter(from::contains)
            .map(newName)
            .toList();
    boolean fromData =
        !before.spreads().isEmpty() || from.parentKeys().stream().anyMatch(before::mayHaveChildren);
    List<Part> parts = new ArrayList<>();
    Set<String> placed = new HashSet<>();
    for (Part part : before.parts()) {
      if (part instanceof Spread spread) {
        parts.add(
            new Spread(
                spread.keys().without(from).or(to),
                spread.listed().stream().map(newName).toList()));
      } else if (part instanceof Column column && placed.add(newName.apply(column.name()))) {
        String name = newName.apply(column.name());
        List<Column> namesakes =
            before.columns().stream()
                .filter(other -> newName.apply(other.name()).equals(name))
                .toList();
        boolean keepsType =
            namesakes.size() == 1
                && (from.contains(column.name())
                    ? column.always()
                    : !(fromData && to.contains(name)));
        parts.add(
            new Column(
                    name,
                    keepsType ? column.type() : BasicType.ANY,
                    namesakes.stream().anyMatch(Column::isStatic),
                    namesakes.stream().anyMatch(Column::always))
                .extracted(column.extracted()));
      }
    }
    Schema after = before.remove(from).withParts(parts);
    return rows.apply(
        new RenameMatches(from, to, replaced),
        fromData && before.spreads().isEmpty() ? after.spread(to) : after);
  }
}
