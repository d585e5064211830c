package io.pplflink.internal.fuzz;

import static io.pplflink.internal.value.Missing.MISSING;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.pplflink.internal.format.json.BrokenJsonException;
import io.pplflink.internal.format.json.JsonScanner;
import io.pplflink.internal.format.json.RawJson;
import io.pplflink.internal.format.json.Selection;
import io.pplflink.internal.row.FieldAccess;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.value.ByteSearch;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.Numbers;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Each way into the scanner accepts what Jackson does, and gives the same values. */
public final class ScannerTarget {
  static final List<String> SEEDS =
      List.of(
          "{\"a\":{\"b\":[1,{\"c\":-2.5e3}],\"x\":null},\"a.b\":true,\"msg\":\"caf\\u00e9 \\\"日本\\\" \\ud83d\\ude00\"}",
          "{ \"id\" : 9223372036854775807 , \"id\" : -9223372036854775809, \"n\":[NaN,-Infinity,0.1,-0,1E400] }",
          "{\"a\":[[[{\"b\":{\"c\":[[[[false]]]]}}]]],\"m\\u0073g\":\"a longer text, of several words\\n\",\"\":{}}");

  private static final int DEPTH = 12;
  private static final JsonFactory JACKSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(DEPTH)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .build())
          .build();
  private static final JsonScanner SCANNER = JsonScanner.forRecords(DEPTH);
  private static final Selection WHOLE = Selection.all();
  private static final List<Pruned> PRUNED =
      Stream.of(
              Requirement.NONE,
              Requirement.ALL,
              Requirement.of("a.b", "msg", "id"),
              Requirement.of("a.b.c", "n"))
          .map(Pruned::of)
          .toList();

  private record Pruned(Requirement needed, Layout layout, Selection selection) {
    static Pruned of(Requirement needed) {
      Layout layout = Layout.of(Schema.OPEN, needed);
      return new Pruned(needed, layout, Selection.of(needed, layout));
    }

    /** What a query can see of a row; {@code MISSING} if the input was not read. */
    Object seen(boolean read, Row row) {
      if (!read) {
        return MISSING;
      }
      return layout.hasMap()
          ? layout.fields(row)
          : needed.names().stream().map(name -> new FieldAccess(layout, name).get(row)).toList();
    }

    Object expected(Object value) {
      Row row = layout.newRow();
      if (value instanceof Map<?, ?> members) {
        members.forEach(
            (key, member) -> {
              if (!Names.isHidden((String) key)) {
                layout.put(row, (String) key, member);
              }
            });
      }
      return seen(value instanceof Map, row);
    }
  }

  /** Jackson refuses a key with half of a surrogate pair, which JSON's grammar allows. */
  private static final class NoVerdict extends RuntimeException {}

  private ScannerTarget() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    try {
      compare(bytes);
    } catch (NoVerdict e) {
      // The scanner is only held to not throwing.
      scanned(bytes);
    }
  }

  private static void compare(byte[] bytes) {
    Object whole = jackson(bytes);
    same(whole, scanned(bytes), bytes);

    int lineEnd = ByteSearch.lineEnd(bytes, 0, bytes.length);
    Object line = jackson(Arrays.copyOf(bytes, lineEnd));
    byte[] block = Arrays.copyOf(bytes, bytes.length + 1 + ByteSearch.PADDING);
    block[bytes.length] = '\n';
    for (Pruned pruned : PRUNED) {
      Row row = pruned.layout.newRow();
      boolean read = SCANNER.readInto(row, bytes, 0, bytes.length, pruned.selection);
      if (read && pruned.layout.hasMap() && whole instanceof Map<?, ?> members) {
        writtenAsIfBuilt(members, pruned.layout, row, bytes);
      }
      same(pruned.expected(whole), pruned.seen(read, row), bytes);
      if (block[0] == '{') {
        row = pruned.layout.newRow();
        int end = SCANNER.readLine(row, block, 0, bytes.length, pruned.selection);
        same(line instanceof Map ? lineEnd : JsonScanner.NOT_READ, end, bytes);
        same(pruned.expected(line), pruned.seen(end != JsonScanner.NOT_READ, row), bytes);
      }
    }
  }

  private static void writtenAsIfBuilt(Map<?, ?> members, Layout layout, Row row, byte[] input) {
    members.forEach(
        (key, value) -> {
          if (layout.peek(row, (String) key) instanceof RawJson raw) {
            var out = new ByteWriter();
            raw.writeJson(out);
            same(JsonOutput.PLAIN.text(value), new String(out.toArray(), UTF_8), input);
          }
        });
  }

  private static void same(Object expected, Object actual, byte[] input) {
    if (!Objects.equals(expected, actual)) {
      throw new AssertionError(
          "Jackson: %s, scanner: %s, for %s".formatted(expected, actual, new String(input, UTF_8)));
    }
  }

  private static Object scanned(byte[] bytes) {
    try {
      return SCANNER.read(bytes, 0, bytes.length, WHOLE);
    } catch (BrokenJsonException e) {
      return MISSING;
    }
  }

  private static Object jackson(byte[] bytes) {
    try (JsonParser parser =
        JACKSON.createParser(UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString())) {
      if (parser.nextToken() == null) {
        return MISSING;
      }
      Object value = value(parser);
      return parser.nextToken() == null ? value : MISSING;
    } catch (IOException e) {
      if (e instanceof JsonProcessingException refusal
          && refusal.getOriginalMessage().contains("surrogate")) {
        throw new NoVerdict();
      }
      return MISSING;
    }
  }

  private static Object value(JsonParser parser) throws IOException {
    switch (parser.currentToken()) {
      case START_OBJECT -> {
        Map<String, Object> members = new LinkedHashMap<>();
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
          parser.nextToken();
          members.put(key, value(parser));
        }
        return members;
      }
      case START_ARRAY -> {
        List<Object> elements = new ArrayList<>();
        while (!parser.nextToken().isStructEnd()) {
          elements.add(value(parser));
        }
        return elements;
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> {
        return number(parser);
      }
      case VALUE_TRUE, VALUE_FALSE -> {
        return parser.getBooleanValue();
      }
      default -> {
        return parser.getValueAsString();
      }
    }
  }

  private static Object number(JsonParser parser) throws IOException {
    if (parser.getText().matches("\\+.*|-INF")) {
      throw new IOException("of Jackson's ways to write infinity, records have only JavaScript's");
    }
    Number number = parser.getNumberValue();
    if (number instanceof BigInteger whole
        && whole.abs().toString().length() > Numbers.MOST_EXACT_DIGITS) {
      return whole.doubleValue();
    }
    return number instanceof Integer small ? Long.valueOf(small) : number;
  }
}
