package io.pplflink.internal.function.scalar;

import static io.pplflink.internal.value.Missing.MISSING;

import io.pplflink.internal.expression.Computed;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.format.json.Json;
import io.pplflink.internal.format.json.path.ValueEditor;
import io.pplflink.internal.format.json.path.ValuePath;
import io.pplflink.internal.function.PplFunction;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.Missing;
import io.pplflink.internal.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * JSON. A document is JSON text, an object or an array, and results are JSON text. Paths are those
 * of {@code spath}: {@code user.name}, <code>items{0}.sku</code>, <code>items{}.sku</code> for
 * every element, {@code $['a key']}.
 */
public final class JsonTexts {
  private JsonTexts() {}

  /** The text, if it is valid JSON; otherwise null. */
  @PplFunction(name = "json", example = "json('{broken')", gives = "null")
  static @Nullable String json(Object document) {
    return isValid(document) ? Values.text(document) : null;
  }

  /** Whether the text is valid JSON. */
  @PplFunction(name = "json_valid", example = "json_valid('[1, 2]')", gives = "true")
  static boolean isValid(Object document) {
    return parse(document) != MISSING;
  }

  /** An object, from keys and values in turn. */
  @PplFunction(
      name = "json_object",
      example = "json_object('id', 7, 'ok', true)",
      gives = "{\"id\":7,\"ok\":true}")
  static Expr object(Expr... keysAndValues) {
    requirePairs(keysAndValues, "key");
    return Computed.pure(
        BasicType.STRING,
        List.of(keysAndValues),
        (operands, context) ->
            row -> {
              Map<String, @Nullable Object> members = new LinkedHashMap<>();
              for (int i = 0; i < operands.length; i += 2) {
                Object key = operands[i].evaluate(row);
                if (key == null) {
                  return null;
                }
                members.put(Values.text(key), operands[i + 1].evaluate(row));
              }
              return JsonOutput.PLAIN.text(members);
            });
  }

  /** An array of the values. */
  @PplFunction(name = "json_array", example = "json_array('a', 1, null)", gives = "[\"a\",1,null]")
  static String array(@Nullable Object... values) {
    return JsonOutput.PLAIN.text(Arrays.asList(values));
  }

  /** The number of elements, or null if the document is not an array. */
  @PplFunction(
      name = "json_array_length",
      example = "json_array_length('[1, [2, 3]]')",
      gives = "2")
  static @Nullable Integer length(Object document) {
    return parse(document) instanceof List<?> elements ? elements.size() : null;
  }

  /** The keys, or null if the document is not an object. */
  @PplFunction(
      name = "json_keys",
      example = "json_keys('{\"a\": {\"c\": 1}, \"b\": 2}')",
      gives = "[\"a\",\"b\"]")
  static @Nullable String keys(Object document) {
    return parse(document) instanceof Map<?, ?> members
        ? JsonOutput.PLAIN.text(List.copyOf(members.keySet()))
        : null;
  }

  /**
   * What the path leads to, as text; with several paths, an array of what each leads to. {@code
   * spath} keeps the value's type instead.
   */
  @PplFunction(
      name = "json_extract",
      example = "json_extract('{\"a\": [{\"b\": 1}, {\"b\": 2}]}', 'a{}.b')",
      gives = "[1,2]")
  static @Nullable String extract(Object document, JsonPath path, JsonPath... more) {
    Object first = path.read(document);
    if (more.length == 0) {
      return first == null ? null : Values.text(first);
    }
    List<@Nullable Object> all = new ArrayList<>();
    all.add(first);
    for (JsonPath next : more) {
      all.add(next.read(document));
    }
    return JsonOutput.PLAIN.text(all);
  }

  /** The document without what the paths lead to. */
  @PplFunction(
      name = "json_delete",
      example = "json_delete('{\"user\": \"bo\", \"token\": 1}', 'token')",
      gives = "{\"user\":\"bo\"}")
  static String delete(Object document, JsonPath... paths) {
    Object edited = require(document);
    for (JsonPath path : paths) {
      edited = ValueEditor.edit(edited, path.path(), old -> MISSING);
    }
    return JsonOutput.PLAIN.text(edited);
  }

  /** The document with a value set at each path, in turn. A path with no parent is skipped. */
  @PplFunction(
      name = "json_set",
      example = "json_set('{\"a\": {}}', 'a.b', 3)",
      gives = "{\"a\":{\"b\":3}}")
  static Expr set(Expr document, Expr... pathsAndValues) {
    return editEach("json_set", document, pathsAndValues, (old, value) -> value);
  }

  /** The document with a value added to the array at each path. Other paths are skipped. */
  @PplFunction(
      name = "json_append",
      example = "json_append('{\"a\": [1]}', 'a', 2)",
      gives = "{\"a\":[1,2]}")
  static Expr append(Expr document, Expr... pathsAndValues) {
    return editEach(
        "json_append",
        document,
        pathsAndValues,
        (old, value) -> extended(old, Collections.singletonList(value)));
  }

  /** As {@code json_append}, but of an array, or the text of one, it adds the elements. */
  @PplFunction(
      name = "json_extend",
      example = "json_extend('{\"a\": [1]}', 'a', '[2, 3]')",
      gives = "{\"a\":[1,2,3]}")
  static Expr extend(Expr document, Expr... pathsAndValues) {
    return editEach(
        "json_extend",
        document,
        pathsAndValues,
        (old, value) ->
            extended(
                old,
                parse(value) instanceof List<?> more ? more : Collections.singletonList(value)));
  }

  private static @Nullable Object extended(@Nullable Object old, List<?> more) {
    return old instanceof List ? Values.append(old, more) : old;
  }

  private static Expr editEach(
      String function, Expr document, Expr[] pathsAndValues, JsonEdits.Change change) {
    requirePairs(pathsAndValues, "path");
    return JsonEdits.of(function, document, List.of(pathsAndValues), change);
  }

  private static void requirePairs(Expr[] arguments, String first) {
    if (arguments.length % 2 != 0) {
      throw new IllegalArgumentException("the last " + first + " has no value after it");
    }
  }

  private static @Nullable Object parse(@Nullable Object document) {
    return document instanceof String text ? Json.parse(text) : document;
  }

  static @Nullable Object require(Object document) {
    Object parsed = parse(document);
    if (parsed == MISSING) {
      throw notJson(document);
    }
    return parsed;
  }

  private static IllegalArgumentException notJson(Object document) {
    return new IllegalArgumentException(
        JsonOutput.PLAIN.text(document) + " is not a JSON document");
  }

  /** A path, with a reader that builds no more of a text than the path needs. */
  record JsonPath(ValuePath path, ValuePath.Extractor extractor) {
    static JsonPath compile(String text, Limits limits) {
      ValuePath path = ValuePath.parse(text);
      return new JsonPath(path, path.open(limits.recordDepth()));
    }

    @Nullable Object read(Object document) {
      Object found = extractor.extract(document);
      if (found == MISSING && !extractor.wasValid()) {
        throw notJson(document);
      }
      return Missing.orNull(found);
    }
  }
}
