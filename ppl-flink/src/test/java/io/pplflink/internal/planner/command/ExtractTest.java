package io.pplflink.internal.planner.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.format.ParsedRecord;
import io.pplflink.internal.format.ParsedRecords;
import io.pplflink.internal.format.ParserContext;
import io.pplflink.internal.planner.TestQueries;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.step.extract.DelimitedPairs;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.spi.RecordParser;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExtractTest {
  @TempDir Path folder;

  private TestQueries with(String message) {
    return new TestQueries(folder)
        .source("logs", JsonOutput.PLAIN.text(Map.of("id", 1L, "message", message)));
  }

  private List<String> lines(String message, String commands) {
    return with(message).run("source=logs | " + commands).lines();
  }

  @Test
  void formatIsGuessed() {
    for (String message :
        List.of(
            "{\"n\":7}",
            "n=7",
            "paid (n=7) at last",
            "2026-03-01T10:00:02Z\tr\tERROR\t{\"n\":7}\n",
            "<13>1 - h a - - - n=7",
            "failed n=7\n\tat a.B(B.java:1)")) {
      assertThat(lines(message, "extract | fields id, n"))
          .as(message)
          .containsExactly("id | n", "1 | 7");
    }
  }

  @Test
  void colourCodesInAFieldHideNoWordLevelOrPair() {
    assertThat(
            lines(
                "\u001b[31mERROR\u001b[0m \u001b[36mn\u001b[0m=7",
                "search \"error n\" | extract | fields level, n"))
        .containsExactly("level | n", "\"ERROR\" | 7");
  }

  @Test
  void outputKeepsTheFieldsApartFromTheRows() {
    assertThat(
            lines(
                "{\"id\":2,\"a\":{\"b\":3}}",
                "extract field=message output=m | fields id, m.id, m.a.b"))
        .containsExactly("id | m.id | m.a.b", "1 | 2 | 3");
  }

  @Test
  void delimitersAreSetsOfCharactersAndQuotesHideThem() {
    assertThat(
            lines(
                "a: 1; b c: \"x;y\"|t: 10:00;junk",
                "extract pairdelim=';|' kvdelim=':' | fields - id, message"))
        .containsExactly("a | b c | t", "1 | \"x;y\" | \"10:00\"");
    assertThat(lines("a=1&b=&c=x y", "extract pairdelim='&' | fields a, b, c"))
        .containsExactly("a | b | c", "1 | \"\" | \"x y\"");
  }

  @Test
  void namedFormatTakesItsOptionsAndMayGiveSeveralRows() {
    assertThat(lines("1;x\n2;y", "extract format=csv separator=';' columns='n,who' | fields id, n"))
        .containsExactly("id | n", "1 | 1", "1 | 2");
    assertThat(lines("#Fields: n\n7", "extract format=w3c | fields n")).containsExactly("n", "7");
  }

  @Test
  void extractedTimeIsInTheSourcesZoneAndCanBeCharted() {
    var queries =
        new TestQueries(folder)
            .configured(
                "logs",
                Map.of("time_zone", "Europe/Berlin"),
                "{\"message\":\"2026-03-01 11:00:01 INFO up\"}");

    assertThat(queries.run("source=logs | extract | timechart span=1m count()").lines())
        .containsExactly("@timestamp | count()", "\"2026-03-01 10:00:00\" | 1");
  }

  @Test
  void textThatIsNotInTheFormatLeavesItsRowAndIsCounted() {
    assertThat(lines("up", "extract format=syslog")).containsExactly("id | message", "1 | \"up\"");
    assertThat(with("up").errors("source=logs | extract format=syslog"))
        .singleElement()
        .asString()
        .contains("syslog");
  }

  @Test
  void mistakeNamesWhatIsKnown() {
    assertThatThrownBy(() -> lines("", "extract format=sylog"))
        .hasMessageContainingAll("unknown format 'sylog'", "access, auto")
        .extracting(e -> ((PplException) e).hint().orElseThrow())
        .asString()
        .contains("'syslog'");
    assertThatThrownBy(() -> lines("", "extract format=syslog kvdelim=':'"))
        .hasMessageContaining("no option 'kvdelim' in the format 'syslog'");
    assertThatThrownBy(() -> lines("", "extract format=csv")).hasMessageContaining("columns");
    assertThatThrownBy(() -> lines("", "extract pairdelim='' "))
        .hasMessageContaining("needs a character");
  }

  @Test
  void anyPairsAreReadBackWithAnyDelimiters() {
    var random = new Random(16);
    for (int i = 0; i < 2000; i++) {
      String between = String.valueOf(";|& ".charAt(random.nextInt(4)));
      String after = String.valueOf(":=>".charAt(random.nextInt(3)));
      Map<String, Object> pairs = new LinkedHashMap<>();
      for (int n = random.nextInt(5); n > 0; n--) {
        pairs.put(
            "k" + n,
            random
                .ints(random.nextInt(6), 0, 9)
                .mapToObj(at -> ";|& :=\"\\a".substring(at, at + 1))
                .collect(Collectors.joining()));
      }
      String text =
          pairs.entrySet().stream()
              .map(pair -> pair.getKey() + after + JsonOutput.PLAIN.text(pair.getValue()))
              .collect(Collectors.joining(between));
      RecordParser parser =
          new DelimitedPairs(between, after).open(ParserContext.of(ZoneOffset.UTC, Limits.DEFAULT));

      assertThat(ParsedRecords.of(() -> text, out -> parser.parse(text, out)))
          .containsExactly(new ParsedRecord(pairs, null));
    }
  }
}
