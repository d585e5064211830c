package io.pplflink.internal.schema;

import io.pplflink.internal.schema.Part.Column;
import io.pplflink.internal.schema.Part.Spread;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out the schema after {@code fields}: each item stands where it first matches. */
public final class Projection {
  private final Schema input;
  private final List<Part> parts = new ArrayList<>();
  private final Set<String> placed = new HashSet<>();

  private Projection(Schema input) {
    this.input = input;
  }

  public static Schema of(Schema input, List<Glob> items) {
    var projection = new Projection(input);
    for (Glob item : items) {
      if (item.isExact()) {
        projection.addName(item.toString());
      } else {
        projection.addMatches(item);
      }
    }
    KeySet kept = KeySet.anyOf(items);
    Set<String> opened = input.opened().stream().filter(kept::contains).collect(Collectors.toSet());
    KeySet children = KeySet.anyOf(items.stream().filter(projection::isBelowFilledKey).toList());
    return new Schema(projection.parts, opened, input.filled().and(kept).or(children));
  }

  /** A path is filled if its parent is, and stays so as a key of its own. */
  private boolean isBelowFilledKey(Glob item) {
    return input.column(item.toString()).isEmpty()
        && item.parentKeys().stream().anyMatch(input.filled()::contains);
  }

  private void addName(String name) {
    if (!placed.add(name)) {
      parts.replaceAll(
          part ->
              part instanceof Column column && column.name().equals(name) ? listed(name) : part);
      return;
    }
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) instanceof Spread spread && spread.keys().contains(name)) {
        parts.set(
            i,
            new Spread(
                spread.keys(), Stream.concat(spread.listed().stream(), Stream.of(name)).toList()));
        return;
      }
    }
    parts.add(listed(name));
  }

  private Column listed(String name) {
    return new Column(
        name, input.typeOf(name), input.isStatic(name), true, input.isExtracted(name));
  }

  private void addMatches(Glob pattern) {
    boolean listsChildren = pattern.parentKeys().stream().anyMatch(input::mayHaveChildren);
    for (Part part : input.parts()) {
      if (part instanceof Column column
          && pattern.contains(column.name())
          && placed.add(column.name())) {
        parts.add(column);
      } else if (part instanceof Spread spread && !listsChildren) {
        parts.add(spread.with(spread.keys().and(pattern)));
      }
    }
    if (listsChildren) {
      parts.add(
          new Spread(
              pattern,
              input.spreads().stream().flatMap(spread -> spread.listed().stream()).toList()));
    }
  }
}
