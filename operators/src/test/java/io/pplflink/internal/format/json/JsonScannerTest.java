package io.pplflink.internal.format.json;

import static io.pplflink.internal.value.Missing.MISSING;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.pplflink.internal.row.FieldAccess;
import io.pplflink.internal.row.FieldMatcher;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.value.ByteSearch;
import io.pplflink.internal.value.Values;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonScannerTest {
  private static final ObjectMapper JACKSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
  private static final int CASES = 15_000;

  private final Random random = new Random(20260301);
  private final RandomJson json = new RandomJson(random);
  private final JsonScanner scanner = JsonScanner.forRecords(256);

  @Test
  void wholeValuesAgreeWithJacksonOnValidAndBrokenText() {
    Selection all = Selection.all();
    int broken = 0;
    for (int i = 0; i < CASES; i++) {
      byte[] bytes = nextInput();
      Object actual = read(bytes, all);
      broken += actual == MISSING ? 1 : 0;
      assertThat(actual).as(() -> new String(bytes, UTF_8)).isEqualTo(jackson(bytes));
    }
    assertThat(broken).isBetween(CASES / 5, CASES / 2);
  }

  @Test
  void prunedRowsShowWhatJacksonsWholeObjectsDo() {
    for (int query = 0; query < CASES / 50; query++) {
      Requirement needed = json.requirement();
      Layout layout = Layout.of(Schema.OPEN, needed);
      Selection selection = Selection.of(needed, layout);
      for (int i = 0; i < 50; i++) {
        byte[] bytes = nextInput();
        Supplier<String> what = () -> needed + " of " + new String(bytes, UTF_8);
        Map<String, Object> whole = Values.members(jackson(bytes));
        Row row = layout.newRow();
        assertThat(scanner.readInto(row, bytes, 0, bytes.length, selection))
            .as(what)
            .isEqualTo(whole != null);
        if (whole != null) {
          Row expected = layout.newRow();
          whole.forEach((key, value) -> layout.put(expected, key, value));
          assertThat(seen(needed, layout, row)).as(what).isEqualTo(seen(needed, layout, expected));
        }
      }
    }
  }

  @Test
  void lineIsReadOnlyIfItIsOneObjectUpToItsBreak() {
    Layout layout = Layout.of(Schema.OPEN, Requirement.NONE);
    Selection nothing = Selection.of(Requirement.NONE, layout);
    for (int i = 0; i < CASES; i++) {
      byte[] input = nextInput();
      byte[] block = Arrays.copyOf(input, input.length + 4 + ByteSearch.PADDING);
      System.arraycopy("\n\"}\n".getBytes(UTF_8), 0, block, input.length, 4);
      int lineEnd = new String(block, StandardCharsets.ISO_8859_1).indexOf('\n');
      boolean valid = jackson(Arrays.copyOf(block, lineEnd)) instanceof Map;
      assertThat(scanner.readLine(layout.newRow(), block, 0, input.length + 3, nothing))
          .as(() -> new String(input, UTF_8))
          .isEqualTo(valid ? lineEnd : JsonScanner.NOT_READ);
    }
  }

  @Test
  void keysThatAreForeseenAreCheckedAsStrictlyAsNewOnes() {
    for (int shape = 0; shape < 150; shape++) {
      Selection all = Selection.all();
      Layout layout = Layout.of(Schema.OPEN, Requirement.NONE);
      Selection nothing = Selection.of(Requirement.NONE, layout);
      byte[] usual = json.object(3).getBytes(UTF_8);
      for (int i = 0; i < 60; i++) {
        byte[] bytes = i % 3 == 0 ? usual : json.damage(usual);
        Object expected = jackson(bytes);
        assertThat(read(bytes, all)).as(() -> new String(bytes, UTF_8)).isEqualTo(expected);
        assertThat(scanner.readInto(layout.newRow(), bytes, 0, bytes.length, nothing))
            .as(() -> new String(bytes, UTF_8))
            .isEqualTo(expected instanceof Map);
      }
    }
  }

  @Test
  void keysInSeveralOrdersAreCheckedAsStrictlyAsInOne() {
    Layout layout = Layout.of(Schema.OPEN, Requirement.ALL);
    Selection all = Selection.of(Requirement.ALL, layout);
    for (int i = 0; i < 5000; i++) {
      List<String> members =
          new ArrayList<>(
              List.of("\"a\":1", "\"b\":\"x\"", "\"c\":true", "\"d\":\"y\"", "\"e\":2"));
      Collections.shuffle(members, new Random(random.nextInt(6) * 7919L));
      byte[] whole = ("{" + String.join(",", members) + "}").getBytes(UTF_8);
      byte[] bytes = i % 4 == 0 ? json.damage(whole) : whole;
      Row row = layout.newRow();

      boolean valid = scanner.readInto(row, bytes, 0, bytes.length, all);

      assertThat(valid).as(() -> new String(bytes, UTF_8)).isEqualTo(jackson(bytes) instanceof Map);
      if (valid) {
        assertThat(layout.fields(row)).isEqualTo(jackson(bytes));
      }
    }
  }

  @Test
  void aKnownKeyNeedsItsCommaAndAFirstKeyHasNone() {
    Selection all = Selection.all();
    for (int i = 0; i < 20; i++) {
      for (String text :
          List.of("{\"a\":1,\"b\":2}", "{\"b\":1,\"a\":2}", "{,\"a\":1}", "{\"b\":\"x\"\"a\":1}")) {
        byte[] bytes = text.getBytes(UTF_8);
        assertThat(read(bytes, all)).as(text).isEqualTo(jackson(bytes));
      }
    }
  }

  @Test
  void recordsAreReadAfterMoreKeysThanCanBeRemembered() {
    Selection all = Selection.all();
    for (long n = 0; n < 600_000; n++) {
      byte[] bytes =
          ("{\"k" + n + "\":{\"a\":1},\"j" + n + "\":0,\"b\":" + n + "}").getBytes(UTF_8);
      assertThat(Map.of("k" + n, Map.of("a", 1L), "j" + n, 0L, "b", n).equals(read(bytes, all)))
          .isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"a":1,"b":"cut        | {"a":1}
          {"a":1,"b":12          | {"a":1}
          {"a":1,"b":012}        | {"a":1}
          {"a":1,"b":true        | {"a":1,"b":true}
          {"a":{"b":1,"c":[      | {"a":{"b":1}}
          {"a":[1,{"b":2,"c"     | {"a":[1,{"b":2}]}
          {"a":1} and more       | {"a":1}
          """)
  void brokenTextKeepsWhatWasComplete(String broken, String complete) {
    assertThat(Json.parse(broken)).isEqualTo(MISSING);
    assertThat(Json.parseTolerantly(broken)).isEqualTo(Json.parse(complete));
  }

  @Test
  void onlyRecordsMayHoldNanAndInfinity() throws BrokenJsonException {
    String text = "[NaN, Infinity, -Infinity]";
    assertThat(scanner.read(text, Selection.all()))
        .isEqualTo(List.of(Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY));
    assertThat(Json.parse(text)).isEqualTo(MISSING);
  }

  @ParameterizedTest
  @ValueSource(strings = {"C080", "E09FBF", "EDA080", "F08FBFBF", "F4908080", "F5808080", "E697"})
  void overlongSurrogateAndCutCharactersAreInvalid(String hex) {
    byte[] bytes = HexFormat.of().parseHex("22" + hex + "22");
    assertThatThrownBy(() -> scanner.read(bytes, 0, bytes.length, Selection.all()))
        .hasMessage("invalid JSON at byte 2: expected UTF-8");
  }

  @ParameterizedTest
  @CsvSource({
    "\\x, 1, an escape after the backslash",
    "\\u12g4, 4, four hexadecimal digits",
    "\\u123, 5, four hexadecimal digits",
    "'\t', 0, a closing quote"
  })
  void faultInTextIsNamedAtItsByteHoweverMuchComesBefore(String fault, int offset, String due) {
    for (String piece : List.of("a", "\\n", "\\u00e9", "日", "😀 ")) {
      for (int count = 0; count < 600; count++) {
        String before = '"' + piece.repeat(count);
        int place = before.getBytes(UTF_8).length + offset + 1;
        assertThatThrownBy(() -> scanner.read(before + fault + '"', Selection.all()))
            .hasMessage("invalid JSON at byte " + place + ": expected " + due);
      }
    }
  }

  private Object read(byte[] bytes, Selection selection) {
    try {
      return scanner.read(bytes, 0, bytes.length, selection);
    } catch (BrokenJsonException e) {
      return MISSING;
    }
  }

  private byte[] nextInput() {
    byte[] bytes = json.object(3).getBytes(UTF_8);
    return random.nextBoolean() ? bytes : json.damage(bytes);
  }

  private static Map<String, Object> seen(Requirement needed, Layout layout, Row row) {
    Map<String, Object> seen = new HashMap<>();
    needed.names().forEach(name -> seen.put(name, new FieldAccess(layout, name).get(row)));
    needed.patterns().forEach(glob -> new FieldMatcher(layout, glob).forEach(row, seen::put));
    return seen;
  }

  private static Object jackson(byte[] bytes) {
    try {
      String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return widen(JACKSON.readValue(text, Object.class));
    } catch (CharacterCodingException | JsonProcessingException e) {
      return MISSING;
    }
  }

  private static Object widen(Object value) {
    if (value instanceof Map<?, ?> members) {
      Map<Object, Object> widened = new HashMap<>();
      members.forEach((key, member) -> widened.put(key, widen(member)));
      return widened;
    } else if (value instanceof List<?> elements) {
      return elements.stream().map(JsonScannerTest::widen).toList();
    }
    return value instanceof Integer small ? Long.valueOf(small) : value;
  }
}
