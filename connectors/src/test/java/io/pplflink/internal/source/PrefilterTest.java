package io.pplflink.internal.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.PushableCondition;
import io.pplflink.internal.expression.Relation;
import io.pplflink.internal.expression.SourcePredicate;
import io.pplflink.internal.format.MalformedRecords;
import io.pplflink.internal.format.RecordDecoder;
import io.pplflink.internal.format.RecordSettings;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.OnMalformed;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.step.Filter;
import io.pplflink.internal.step.Stage;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PrefilterTest {
  private static final Layout FRAME = Layout.of(Schema.OPEN, Requirement.ALL);
  private static final SourcePredicate NEEDLE = word("needle");
  private static final byte[] HAY = "{\"a\":\"h\\n\\\"ä\\u00e4y\"}".getBytes(UTF_8);

  private final RecordDecoder decoder =
      new RecordDecoder(
          RecordSettings.DEFAULT,
          Requirement.ALL,
          FRAME,
          Limits.DEFAULT,
          new MalformedRecords((kind, description) -> {}, () -> "", letter -> {}));

  @Test
  void itReadsTheFirstLinesAndThenOneInAThousand() {
    Prefilter prefilter = of(NEEDLE);

    assertThat(ruledOut(prefilter, HAY, 1000)).isZero();
    assertThat(ruledOut(prefilter, HAY, 10_240)).isEqualTo(10_230);
  }

  @Test
  void aLineThatDoesNotLookWholeIsRead() {
    Prefilter prefilter = of(NEEDLE);
    ruledOut(prefilter, HAY, 1030);

    assertThat(prefilter.rulesOut("{\"a\":1}\n".getBytes(UTF_8), decoder)).isTrue();
    assertThat(prefilter.rulesOut("web | {\"a\":1}".getBytes(UTF_8), decoder)).isTrue();
    for (String line :
        List.of(
            "",
            "text",
            "needle | {\"a\":1}",
            "2026-03-01 10:00:01 ERR {\"a\":1}",
            "{\"a\":1",
            "\"a\":1}",
            "{\"a\":\"\\q\"}",
            "{\"a\":\"ä\"}",
            "{\"a\":\"\t\"}",
            "{}\n{}")) {
      assertThat(prefilter.rulesOut(line.getBytes(ISO_8859_1), decoder)).as(line).isFalse();
    }
  }

  @Test
  void aMalformedLineThatLookedWholeEndsIt() {
    Prefilter prefilter = of(NEEDLE);
    ErrorReporter errors = Prefilter.watching(prefilter, (kind, description) -> {});

    ruledOut(prefilter, "{\"cut".getBytes(UTF_8), 1);
    errors.report(ErrorReporter.Kind.MALFORMED, () -> "");
    assertThat(ruledOut(prefilter, HAY, 1024 + 1000)).isPositive();

    while (prefilter.rulesOut("{broken}".getBytes(UTF_8), decoder)) {}
    errors.report(ErrorReporter.Kind.MALFORMED, () -> "");
    assertThat(ruledOut(prefilter, HAY, 100_000)).isZero();
  }

  @Test
  void thereIsNoneWhereEachRecordMustBeCheckedOrTheTextCouldComeFromElsewhere() {
    Stage stage = stage(NEEDLE);
    RecordSettings usual = RecordSettings.DEFAULT;
    var byKey = new SourcePredicate.Compare("_key", Relation.EQUAL, "needle");

    assertThat(Prefilter.of(usual.withOnMalformed(OnMalformed.FAIL), stage, Set.of())).isNull();
    assertThat(Prefilter.of(usual.withOnMalformed(OnMalformed.DEAD_LETTER), stage, Set.of()))
        .isNull();
    assertThat(Prefilter.of(usual.withFields(Map.of("n", BasicType.INT)), stage, Set.of()))
        .isNull();
    assertThat(Prefilter.of(usual, stage, Set.of("_key"))).isNull();
    assertThat(Prefilter.of(usual, stage(byKey), Set.of("_key"))).isNull();
    assertThat(Prefilter.of(usual, stage(byKey), Set.of("_topic"))).isNotNull();
    assertThat(of(new SourcePredicate.Any(List.of(NEEDLE, SourcePredicate.NONE)))).isNull();
  }

  @Test
  void noWordIsSoughtThatTheErrorOfALineThatLooksWholeCanHold() {
    Set<String> words = new TreeSet<>();
    List<String> tokens =
        List.of(
            "{",
            "}",
            "[",
            "]",
            "\"a\"",
            "\"",
            ":",
            ",",
            "1",
            "1.",
            "tru",
            "ä",
            "\\n",
            "\\u00e4",
            " ",
            "\"a\":",
            "\"a\":" + "[".repeat(2000));
    var random = new Random(1);
    for (int i = 0; i < 50_000; i++) {
      String line =
          random
              .ints(random.nextInt(7), 0, tokens.size())
              .mapToObj(tokens::get)
              .collect(Collectors.joining("", i % 2 == 0 ? "{" : "web | {\"", "}"));
      decoder.decodeMessage(
          line.getBytes(UTF_8),
          Row.NO_TIME,
          row -> {
            if (FRAME.fields(row).get(RecordDecoder.ERROR) instanceof String error) {
              words.addAll(List.of(error.split("\\W+", -1)));
            }
          });
    }

    assertThat(words).hasSizeGreaterThan(20).filteredOn(word -> of(word(word)) != null).isEmpty();
  }

  private int ruledOut(Prefilter prefilter, byte[] message, int times) {
    return (int)
        IntStream.range(0, times).filter(i -> prefilter.rulesOut(message, decoder)).count();
  }

  private static SourcePredicate word(String text) {
    return new SourcePredicate.HasText(null, text, SourcePredicate.Place.ANYWHERE);
  }

  private static Prefilter of(SourcePredicate test) {
    return Prefilter.of(RecordSettings.DEFAULT, stage(test), Set.of());
  }

  private static Stage stage(SourcePredicate test) {
    var filter = new Filter(new PushableCondition(Constant.of(true), test));
    return new Stage(
        FRAME, List.of(new Stage.Resolved(filter, Requirement.ALL)), FRAME, Limits.DEFAULT);
  }
}
