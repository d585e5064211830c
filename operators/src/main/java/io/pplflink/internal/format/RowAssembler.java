package io.pplflink.internal.format;

import static io.pplflink.internal.value.Missing.MISSING;

import io.pplflink.internal.format.json.Selection;
import io.pplflink.internal.format.text.UntypedText;
import io.pplflink.internal.row.FieldAccess;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Reshape;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.KeySet;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.NeededPaths;
import io.pplflink.internal.value.TypedObjects;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What every format does with the fields of a record: declared types, event time, and policy. */
final class RowAssembler {
  private final RecordSettings settings;
  private final MalformedRecords malformed;
  private final Requirement read;

  /** The caller's layout, and the fields that are only read to check a type or to find the time. */
  private final Layout layout;

  private final @Nullable Reshape narrowing;
  private final Declared[] declared;
  private final @Nullable EventTimeReader eventTime;
  private final TypedObjects.Faults faults = this::noteFault;
  private @Nullable String fault;

  private record Declared(String name, Type type, FieldAccess access, NeededPaths needed) {}

  RowAssembler(
      RecordSettings settings, Requirement needed, Layout target, MalformedRecords malformed) {
    this.settings = settings;
    this.malformed = malformed;
    List<String> times = needed.time() ? EventTimeReader.fieldsOf(settings) : List.of();
    Requirement own =
        Requirement.of(
            Stream.concat(settings.fields().keySet().stream(), times.stream())
                .toArray(String[]::new));
    read = needed.plus(own);
    layout =
        target.plus(
            new Layout(
                own.keys().stream().filter(key -> !target.holds(key)).toList(), KeySet.none()));
    narrowing = layout.equals(target) ? null : new Reshape(layout, target);
    declared =
        settings.fields().entrySet().stream()
            .map(
                field ->
                    new Declared(
                        field.getKey(),
                        field.getValue(),
                        new FieldAccess(layout, field.getKey()),
                        pathsIn(
                            field.getKey(),
                            needed.plus(Requirement.of(times.toArray(String[]::new))))))
            .toArray(Declared[]::new);
    eventTime = needed.time() ? new EventTimeReader(settings, layout) : null;
  }

  /** What the scanner must put into a {@link #newRow}. */
  Selection selection() {
    return Selection.of(read, layout);
  }

  /** Whether anything looks at the value of a top-level key. */
  boolean reads(String key) {
    return layout.holds(key) && read.touches(key);
  }

  Row newRow() {
    return layout.newRow();
  }

  /** Sets a top-level key, if anything reads it. */
  void put(Row row, String key, @Nullable Object value) {
    if (Names.isHidden(key)) {
      return;
    } else if (value instanceof UntypedText untyped) {
      layout.put(row, key, settings.fields().containsKey(key) ? untyped.text() : untyped.value());
    } else {
      layout.put(row, key, value);
    }
  }

  /** Gives the declared fields their types. Says why the first that cannot take it is null. */
  @Nullable String applyTypes(Row row) {
    fault = null;
    for (Declared field : declared) {
      Object value = field.access.get(row);
      Object typed =
          value == MISSING
              ? value
              : TypedObjects.convert(
                  field.name, value, field.type, field.needed, settings.zone(), faults);
      if (!Objects.equals(value, typed)) {
        field.access.set(row, typed);
      }
    }
    return fault;
  }

  private void noteFault(String path, Type type, Object value) {
    fault = fault == null ? RecordDecoder.typeFault(path, type.describe(), value) : fault;
  }

  /** What is needed inside a declared field. One that is itself inside an object is kept whole. */
  private static NeededPaths pathsIn(String field, Requirement needed) {
    return field.contains(".") ? NeededPaths.ALL : new NeededPaths(needed.under(field));
  }

  /** Applies the policy for malformed records. True if the row goes on. */
  boolean keeps(Row row, String text, String reason) {
    layout.put(row, RecordDecoder.RAW, text);
    layout.put(row, RecordDecoder.ERROR, reason);
    return malformed.keeps(settings.onMalformed(), text, reason);
  }

  /** The row in the caller's layout, with its event time if that is needed. */
  Row finish(Row row, long timeIfNone) {
    if (eventTime != null) {
      eventTime.stamp(row, timeIfNone);
    }
    return narrowing == null ? row : narrowing.move(row);
  }
}
