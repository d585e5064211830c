package io.pplflink.internal.planner.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.planner.TestQueries;
import io.pplflink.internal.planner.plan.Explain;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExtractionTest {
  private TestQueries queries;

  @BeforeEach
  void writeLogs(@TempDir Path folder) {
    queries =
        new TestQueries(folder)
            .source(
                "logs",
                """
        {"n": 1, "msg": "GET /a/1 200 from 10.0.0.1", "host": "x"}
        {"n": 2, "msg": "GET /b/22 503 from 10.0.0.2", "host": "y"}
        {"n": 3, "msg": "started", "host": "x"}
        {"n": 4, "msg": {"an": "object"}}
        {"n": 5}
        """);
  }

  @Test
  void parseMatchesTheWholeTextAndGivesEmptyTextOtherwise() {
    assertThat(column("parse msg '(?<v>[A-Z]+) .*'")).containsExactly("GET", "GET", "", "", "");
    assertThat(column("parse msg '(?<v>[A-Z]+)'")).containsOnly("");
  }

  @Test
  void rexFindsAPartAndGivesNullOtherwise() {
    assertThat(column("rex field=msg ' (?<v>\\d{3}) '"))
        .containsExactly("200", "503", null, null, null);
    assertThat(column("rex field=n '(?<v>[2-3])'")).containsExactly(null, "2", "3", null, null);
  }

  @Test
  void rexTakesSeveralMatchesAsAnArray() {
    assertThat(column("rex field=msg '(?<v>\\d+)' max_match=2"))
        .containsExactly(List.of("1", "200"), List.of("22", "503"), null, null, null);
  }

  @Test
  void groupMayReplaceTheTextThatTheOthersAndTheOffsetsComeFrom() {
    assertThat(
            lines(
                "head 1 | rex field=msg '(?<msg>\\w+) (?<http.path>\\S+)' offset_field=at | fields msg, http.path, at"))
        .containsExactly("msg | http.path | at", "\"GET\" | \"/a/1\" | \"http.path=4-7&msg=0-2\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
      s/a/X/           ~ bXnana/A
      s/a/X/g          ~ bXnXnX/A
      s/a/X/2          ~ banXna/A
      s/a/X/2gi        ~ banXnX/X
      s/(b)(a)/\\2\\1/ ~ abnana/A
      s/\\//\\/\\//    ~ banana//A
      s#/A##           ~ banana
      y/an\\//01_/     ~ b01010_A
      """)
  void sedSubstitutes(String script, String expected) {
    assertThat(column("head 1 | eval v = 'banana/A' | rex field=v mode=sed '" + script + "'"))
        .containsExactly(expected);
  }

  @Test
  void fieldThatIsChangedInPlaceStaysMissing() {
    for (String command :
        List.of("rex field=msg mode=sed 's/a/b/'", "nomv msg", "convert num(msg)")) {
      assertThat(queries.run("source=logs | where n = 5 | " + command).records())
          .containsExactly(Map.of("n", 5L));
    }
  }

  @Test
  void grokNamesFieldsAsWrittenAndConvertsThoseWithAType() {
    assertThat(
            lines(
                "where n in (2, 3) | grok msg '%{INT:http.status_code:int} from %{IP}' | fields http.status_code, IP"))
        .containsExactly("http.status_code | IP", "503 | \"10.0.0.2\"", "null | \"\"");
  }

  @Test
  void grokTakesPlainGroupsOfAnyName() {
    assertThat(column("head 1 | grok msg '%{WORD} (?<the_path>\\S+)' | eval v = WORD + the_path"))
        .containsExactly("GET/a/1");
  }

  @Test
  void regexKeepsOrDropsMatchesButNeverKeepsANull() {
    assertThat(column("regex msg='^GET' | eval v = n")).containsExactly(1L, 2L);
    assertThat(column("regex host!='x' | eval v = n")).containsExactly(2L);
  }

  @Test
  void patternsAreCountedWithSamplesInEachGroup() {
    String query =
        "source=logs | where n < 3 | eval g = 1 | patterns msg by g mode=aggregation max_sample_count=1 pattern='[\\d.]+|/\\S+'";
    assertThat(queries.run(query).lines())
        .containsExactly(
            "g | patterns_field | pattern_count | sample_logs",
            "1 | \"GET <*> <*> from <*>\" | 2 | [\"GET /a/1 200 from 10.0.0.1\"]");
  }

  @Test
  void numberedLabelComesWithItsTokens() {
    assertThat(
            lines(
                "head 1 | eval t = 'a=1' | patterns t show_numbered_token=true new_field=p | fields p, tokens"))
        .containsExactly(
            "p | tokens", "\"<token1>=<token2>\" | {\"<token1>\":[\"a\"],\"<token2>\":[\"1\"]}");
  }

  @Test
  void brainLearnsWithinEachGroupAndBatch() {
    String brain =
        "where n < 3 | patterns msg method=brain variable_count_threshold=2 new_field=v ";
    assertThat(column(brain)).containsOnly("GET <*> <*> from <*IP*>");
    assertThat(column(brain + "by host"))
        .containsExactly("GET /a/<*> 200 from <*IP*>", "GET /b/<*> 503 from <*IP*>");
    assertThat(column(brain + "buffer_limit=1")).isEqualTo(column(brain + "by host"));
  }

  @Test
  void extractionNeedsNoMap() {
    for (String command :
        List.of(
            "parse msg '(?<v>.)'",
            "grok msg '%{WORD:v}'",
            "rex field=msg '(?<v>.)'",
            "patterns msg method=brain new_field=v")) {
      assertThat(Explain.text(queries.plan("source=logs | " + command + " | fields v")))
          .doesNotContain("_MAP");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '"',
      textBlock =
          """
      parse msg '(?<v>'                             ~ invalid regular expression
      parse msg '(\\d+)'                            ~ names no field
      grok msg '%{NUMBR:v}'                         ~ did you mean 'NUMBER'?
      grok msg '%{INT:v}('                          ~ invalid grok pattern
      rex '(?<v>.)'                                 ~ needs a field
      rex field=msg mode=sed 's/a/b'                ~ expected s/regex/replacement/
      rex field=msg mode=sed 's/a/b/x'              ~ not 'x'
      rex field=msg mode=sed 'y/ab/c/'              ~ same number of characters
      rex field=msg mode=sed 's/a/b/' max_match=2   ~ no meaning with mode=sed
      patterns msg method=brian                     ~ did you mean 'brain'?
      patterns msg pattern='['                      ~ invalid regular expression
      """)
  void mistakeIsNamed(String command, String message) {
    assertThatThrownBy(() -> queries.plan("source=logs | " + command))
        .isInstanceOf(PplException.class)
        .hasMessageContaining(message);
  }

  private List<String> lines(String commands) {
    return queries.run("source=logs | " + commands).lines();
  }

  private List<Object> column(String commands) {
    return queries.run("source=logs | " + commands + " | fields v").rows().stream()
        .map(row -> row.get(0))
        .toList();
  }
}
