package io.pplflink.internal.planner.command;

import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.expression.WholeRow;
import io.pplflink.internal.planner.pipeline.Alias;
import io.pplflink.internal.planner.pipeline.Aliases;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.step.expand.ExpandNested;
import io.pplflink.internal.syntax.Expression.Name;
import io.pplflink.internal.syntax.Fields;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Plans {@code fields} and {@code table}, with their patterns and {@code nested()}. */
final class FieldsPlanner {
  private FieldsPlanner() {}

  static PipelineBuilder plan(Fields fields, PipelineBuilder input) {
    return fields.remove() ? remove(fields, input) : keep(fields, input);
  }

  private static PipelineBuilder remove(Fields fields, PipelineBuilder input) {
    PipelineBuilder rows = input;
    for (Fields.Item item : fields.items()) {
      if (!(item instanceof Fields.Listed listed)) {
        throw input.mistake("nested() makes rows, and cannot be removed");
      }
      Glob removed = Glob.of(listed.name().text());
      if (removed.isExact()) {
        String read = input.field(listed.name()).name();
        removed = Names.isHidden(read) ? removed : Glob.exactly(read);
      }
      rows = rows.remove(removed);
    }
    return rows;
  }

  private static PipelineBuilder keep(Fields fields, PipelineBuilder input) {
    Map<Fields.Nested, String> nested = new LinkedHashMap<>();
    fields.items().stream()
        .filter(Fields.Nested.class::isInstance)
        .forEach(item -> nested.put((Fields.Nested) item, input.hiddenKey()));
    PipelineBuilder rows = expand(nested, input);
    List<Glob> kept = new ArrayList<>();
    for (Fields.Item item : fields.items()) {
      if (item instanceof Fields.Nested call) {
        rows = rows.copy(call.column(), rows.read(requireNonNull(nested.get(call))));
        kept.add(Glob.exactly(call.column()));
      } else if (item instanceof Fields.Listed listed) {
        rows = unalias(listed.name(), input, rows);
        kept.add(Glob.of(listed.name().text()));
      }
    }
    return rows.keep(kept);
  }

  /** Makes what an alias reads a field of that very name. */
  private static PipelineBuilder unalias(Name name, PipelineBuilder input, PipelineBuilder rows) {
    Glob glob = Glob.of(name.text());
    if (glob.isExact()) {
      FieldRead read = input.field(name);
      return read.name().equals(name.text()) ? rows : rows.copy(name.text(), read);
    }
    for (String parent : glob.parentKeys()) {
      Alias alias = Aliases.find(input, parent);
      if (alias != null) {
        return rows.assign(parent, alias.key() == null ? WholeRow.ALL : rows.read(alias.key()));
      }
    }
    return rows;
  }

  /** Calls with one path share their rows; different paths multiply. */
  private static PipelineBuilder expand(Map<Fields.Nested, String> calls, PipelineBuilder input) {
    Map<String, Map<String, String>> byPath = new LinkedHashMap<>();
    calls.forEach(
        (call, key) ->
            byPath
                .computeIfAbsent(path(call, input), unused -> new HashMap<>())
                .put(key, call.field().text()));
    PipelineBuilder rows = input;
    for (Map.Entry<String, Map<String, String>> path : byPath.entrySet()) {
      Schema schema = rows.requireFinalRows().schema();
      for (String key : path.getValue().keySet()) {
        schema = schema.assign(key, BasicType.ANY);
      }
      rows =
          rows.apply(new ExpandNested(path.getKey(), path.getValue(), rows.onMalformed()), schema);
    }
    return rows;
  }

  private static String path(Fields.Nested call, PipelineBuilder input) {
    String field = call.field().text();
    input.schema().require(field, call.field().span());
    Name path = call.path();
    if (path == null && !field.contains(".")) {
      throw PplException.semantic(call.field().span(), "'" + field + "' is not inside an object")
          .withHint("mvexpand " + field + " gives a row for each of its elements");
    } else if (path != null && !Names.candidateKeys(field).contains(path.text())) {
      throw PplException.semantic(
          path.span(),
          "the path '" + path.text() + "' is not a prefix of the field '" + field + "'");
    }
    return path == null ? field.substring(0, field.lastIndexOf('.')) : path.text();
  }
}
