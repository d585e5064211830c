package io.pplflink.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.OnMalformed;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Requirement;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RecordDecoderTest {
  private static final RecordSettings TYPED =
      RecordSettings.DEFAULT.withFields(Map.of("http.status", BasicType.INT));
  private static final long MESSAGE_TIME = 42;

  private final List<String> errors = new ArrayList<>();
  private final List<MalformedRecord> deadLetters = new ArrayList<>();

  @Test
  void messageIsOneRecordOrSeveralLines() {
    assertThat(decode(RecordSettings.DEFAULT, Requirement.of("a"), "{'a':1}\n\n{'a':2}\r\na=3"))
        .containsExactly(Map.of("a", 1L), Map.of("a", 2L), Map.of("a", 3L));
    assertThat(decode(RecordSettings.DEFAULT, Requirement.of("a"), "{\n 'a': 1\n}\n"))
        .containsExactly(Map.of("a", 1L));
    assertThat(decode(RecordSettings.DEFAULT, Requirement.of("a"), "")).isEmpty();
  }

  @Test
  void declaredPathIsConvertedWhereItIs() {
    assertThat(decode(TYPED, Requirement.ALL, "{'http':{'status':'200','ok':true}}"))
        .containsExactly(Map.of("http", Map.of("status", 200L, "ok", true)));
  }

  @Test
  void valueThatCannotTakeItsTypeIsMalformedEvenIfNothingReadsIt() {
    assertThat(decode(TYPED, Requirement.of("_error"), "{'http':{'status':'ok'}}"))
        .containsExactly(Map.of("_error", "'http.status' is declared int, but is \"ok\""));
    assertThat(errors).hasSize(1);
  }

  @Test
  void deadLetterTakesTheRecordInsteadOfTheQuery() {
    assertThat(decode(TYPED.withOnMalformed(OnMalformed.DEAD_LETTER), Requirement.ALL, "[1]"))
        .isEmpty();
    assertThat(deadLetters)
        .containsExactly(new MalformedRecord("[1]", "not a JSON object", "here"));
  }

  @Test
  void failNamesThePlaceAndTheCause() {
    assertThatThrownBy(
            () -> decode(TYPED.withOnMalformed(OnMalformed.FAIL), Requirement.NONE, "{'a' 1}"))
        .hasMessageContaining("malformed record in here: invalid JSON at byte 6: expected ':'");
  }

  @Test
  void nestingPastTheLimitIsMalformedEvenWhereItIsSkipped() {
    String deep = "{'a':1,'b':" + "[".repeat(100_000) + "]".repeat(100_000) + "}";
    assertThat(decode(RecordSettings.DEFAULT, Requirement.of("a", "_error"), deep))
        .containsExactly(Map.of("a", 1L, "_error", "record_depth: nested more than 256 deep"));
  }

  @Test
  void timeIsFromTheFirstTimeFieldOrElseTheMessage() {
    String lines = "{'ts':1,'time':'1970-01-01 01:00:02'}\n{'ts':3}\n{}\n{'ts':'soon'}";
    RecordSettings zoned = RecordSettings.DEFAULT.withTime(null, ZoneOffset.ofHours(1));
    assertThat(rows(zoned, Requirement.NONE.withTime(true), lines))
        .extracting(row -> row.time)
        .containsExactly(2000L, 3000L, MESSAGE_TIME, Row.NO_TIME);
  }

  @Test
  void logfmtHasQuotedEmptyAndBareValues() {
    assertThat(
            decode(
                RecordSettings.DEFAULT
                    .withFormat(Formats.named("logfmt"))
                    .withFields(Map.of("v", BasicType.STRING)),
                Requirement.ALL,
                "msg='a \\'b\\'' empty= zip=007 n=-1.50 v=1.10 text='5' retry"))
        .containsExactly(
            Map.of(
                "msg", "a \"b\"", "empty", "", "zip", "007", "n", -1.5, "v", "1.10", "text", "5",
                "retry", true));
  }

  private List<Map<String, Object>> decode(
      RecordSettings settings, Requirement needed, String text) {
    return rows(settings, needed, text).stream()
        .map(Layout.of(settings.schema(), needed)::fields)
        .toList();
  }

  private List<Row> rows(RecordSettings settings, Requirement needed, String text) {
    var malformed =
        new MalformedRecords(
            (kind, what) -> errors.add(what.get()), () -> "here", deadLetters::add);
    List<Row> rows = new ArrayList<>();
    new RecordDecoder(
            settings, needed, Layout.of(settings.schema(), needed), Limits.DEFAULT, malformed)
        .decodeMessage(text.replace('\'', '"').getBytes(UTF_8), MESSAGE_TIME, rows::add);
    return rows;
  }
}
