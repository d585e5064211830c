package io.pplflink.internal.schema;

import io.pplflink.diagnostic.PplException;
import io.pplflink.diagnostic.Span;
import io.pplflink.internal.schema.Part.Column;
import io.pplflink.internal.schema.Part.Spread;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the plan knows about the fields of the rows at one step: which can exist, their types, and
 * their order in a result.
 *
 * @param opened the fields that {@code spath} has read, so that a path may lead into their text
 * @param filled the keys whose gaps a {@code fillnull} over all fields has filled
 */
public record Schema(List<Part> parts, Set<String> opened, KeySet filled) implements Serializable {
  /** Rows with no fields. */
  public static final Schema EMPTY = of(List.of());

  /** Rows that may have any field. */
  public static final Schema OPEN = of(List.of(new Spread(Glob.ALL)));

  public Schema {
    parts =
        parts.stream()
            .filter(part -> !(part instanceof Spread spread && spread.keys().isNone()))
            .toList();
    opened = Set.copyOf(opened);
  }

  public static Schema of(List<? extends Part> parts) {
    return new Schema(List.copyOf(parts), Set.of(), KeySet.none());
  }

  /** The rows of a source: the declared fields, and any others. */
  public static Schema declaring(Map<String, Type> fields) {
    Schema schema = OPEN;
    for (Map.Entry<String, Type> field : fields.entrySet()) {
      schema = schema.assign(field.getKey(), field.getValue());
    }
    return schema;
  }

  public List<Column> columns() {
    return parts.stream().filter(Column.class::isInstance).map(Column.class::cast).toList();
  }

  /** The columns that a result can show. */
  public List<Column> visibleColumns() {
    return columns().stream().filter(column -> !Names.isHidden(column.name())).toList();
  }

  public List<Spread> spreads() {
    return parts.stream().filter(Spread.class::isInstance).map(Spread.class::cast).toList();
  }

  public Optional<Column> column(String name) {
    for (Part part : parts) {
      if (part instanceof Column column && column.name().equals(name)) {
        return Optional.of(column);
      }
    }
    return Optional.empty();
  }

  /** The keys that a row may have besides its columns. */
  public KeySet dynamicKeys() {
    return KeySet.anyOf(spreads().stream().map(Spread::keys).toList());
  }

  public boolean mayHaveKey(String key) {
    return column(key).isPresent() || dynamicKeys().contains(key);
  }

  /** False if the plan proves that no row has this name, as a key or as a path. */
  public boolean mayHave(String name) {
    return mayHaveKey(name) || mayBeNested(name);
  }

  /** The keys that a result shows even if no row has them. */
  public List<String> alwaysShown() {
    return Stream.concat(
            visibleColumns().stream().filter(Column::always).map(Column::name),
            spreads().stream().flatMap(spread -> spread.listed().stream()))
        .distinct()
        .toList();
  }

  /** The index of the part in which a result shows this key, or -1 if none does. */
  public int placeOf(String key) {
    Optional<? extends Part> place = column(key);
    if (place.isEmpty()) {
      place = spreads().stream().filter(spread -> spread.keys().contains(key)).findFirst();
    }
    return Names.isHidden(key) ? -1 : place.map(parts::indexOf).orElse(-1);
  }

  public Type typeOf(String name) {
    return column(name)
        .map(Column::type)
        .or(
            () ->
                typedRootOf(name)
                    .map(root -> NamedType.below(root.type(), Names.below(name, root.name()))))
        .orElse(BasicType.ANY);
  }

  /** The column of a named type into which a name is a path, unless the name is a column itself. */
  public Optional<Column> typedRootOf(String name) {
    return Names.candidateKeys(name).stream()
        .flatMap(key -> column(key).stream())
        .findFirst()
        .filter(root -> !root.name().equals(name) && root.type().innermost() instanceof NamedType);
  }

  public boolean isStatic(String name) {
    return column(name).or(() -> typedRootOf(name)).map(Column::isStatic).orElse(false);
  }

  /** See {@link Column#extracted()}. */
  public boolean isExtracted(String name) {
    return column(name).map(Column::extracted).orElse(false);
  }

  /** Fails, with the nearest names, if the plan proves the name absent. */
  public void require(String name, Span span) {
    Column root = typedRootOf(name).orElse(null);
    if (root != null && NamedType.below(root.type(), Names.below(name, root.name())) == null) {
      throw NamedType.lacking(root.type(), Names.below(name, root.name()), span);
    } else if (!mayHave(name)) {
      List<String> known = visibleColumns().stream().map(Column::name).toList();
      throw PplException.semantic(span, "there is no field '" + name + "' at this point")
          .withHint(Suggestions.hint(name, known));
    }
  }

  public Schema withParts(List<? extends Part> newParts) {
    return new Schema(List.copyOf(newParts), opened, filled);
  }

  /** After a value is computed for this name. */
  public Schema assign(String name, Type type) {
    return assign(name, type, false);
  }

  public Schema assign(String name, Type type, boolean extracted) {
    boolean always = column(name).map(Column::always).orElse(false) || !mayBeNested(name);
    return put(new Column(name, type, true, always).extracted(extracted));
  }

  /** With this column in place of its namesake, or else after the last column. */
  public Schema put(Column column) {
    List<Part> result = new ArrayList<>(forgetBelow(Glob.exactly(column.name())).parts);
    Optional<Column> old = column(column.name());
    if (old.isPresent()) {
      result.set(parts.indexOf(old.get()), column);
    } else {
      List<Column> visible = visibleColumns();
      result.add(
          visible.isEmpty() ? 0 : parts.indexOf(visible.get(visible.size() - 1)) + 1, column);
    }
    Glob name = Glob.exactly(column.name());
    return new Schema(result, openedExcept(name), filled.without(name));
  }

  /** After a field's value may have been replaced by one of this type. A dynamic field stays so. */
  public Schema update(String name, Type type) {
    Glob key = Glob.exactly(name);
    Schema changed =
        forgetBelow(key)
            .mapColumns(column -> column.name().equals(name) ? column.typed(type) : column);
    return mayHaveKey(name) ? changed : changed.spread(key);
  }

  /** With these columns before all others. */
  public Schema putFirst(List<Column> first) {
    Schema rest = this;
    for (Column column : first) {
      rest = rest.remove(Glob.exactly(column.name()));
    }
    return rest.withParts(Stream.concat(first.stream(), rest.parts.stream()).toList());
  }

  /** After the matches are removed. */
  public Schema remove(Glob glob) {
    List<Part> result = new ArrayList<>();
    for (Part part : forgetBelow(glob).parts) {
      if (part instanceof Spread spread) {
        result.add(spread.with(spread.keys().without(glob)));
      } else if (part instanceof Column column && !glob.contains(column.name())) {
        result.add(column);
      }
    }
    return new Schema(result, openedExcept(glob), filled.without(glob));
  }

  /** After rows may have gained these dynamic keys, which sort among the last dynamic ones. */
  public Schema spread(KeySet keys) {
    List<Part> result = new ArrayList<>(parts);
    int last = result.size() - 1;
    if (last >= 0 && result.get(last) instanceof Spread spread) {
      result.set(last, spread.with(spread.keys().or(keys)));
    } else {
      result.add(new Spread(keys));
    }
    return withParts(result);
  }

  /** After the data may have changed the values of these keys, whatever their types were. */
  public Schema untype(KeySet keys) {
    return mapColumns(
        column -> keys.contains(column.name()) ? column.typed(BasicType.ANY) : column);
  }

  public Schema mapColumns(UnaryOperator<Column> change) {
    return withParts(
        parts.stream()
            .map(part -> part instanceof Column column ? change.apply(column) : part)
            .toList());
  }

  /** After {@code spath} has read this field. */
  public Schema open(String name) {
    return new Schema(
        parts, Stream.concat(opened.stream(), Stream.of(name)).collect(Collectors.toSet()), filled);
  }

  public Schema withFilled(KeySet keys) {
    return new Schema(parts, opened, keys);
  }

  /** Whether the name can be a path into the value of a shorter key. */
  public boolean mayBeNested(String name) {
    return Names.candidateKeys(name).stream().skip(1).anyMatch(this::mayHaveChildren);
  }

  /** Whether a path can lead into the value of this top-level key. */
  public boolean mayHaveChildren(String key) {
    return mayHaveKey(key) && (typeOf(key).mayHaveChildren() || opened.contains(key));
  }

  /** A typed path is only as good as the object that holds it. */
  private Schema forgetBelow(Glob changed) {
    return mapColumns(
        column ->
            !column.always()
                    && Names.candidateKeys(column.name()).stream()
                        .skip(1)
                        .anyMatch(changed::contains)
                ? column.typed(BasicType.ANY)
                : column);
  }

  private Set<String> openedExcept(Glob glob) {
    return opened.stream().filter(name -> !glob.contains(name)).collect(Collectors.toSet());
  }
}
