package io.pplflink.internal.planner.command;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FullTextTest extends CommandTest {
  @BeforeEach
  void logs() {
    queries.source(
        "logs",
        """
        {"id": 1, "msg": "Disk is almost full", "host": {"name": "web-1"}, "ms": 3, "ts": "2026-03-01T10:00:00Z"}
        {"id": 2, "msg": "full disk on 10.0.0.1", "tags": ["red", "db"], "ms": 3.5, "ts": "2026-03-02T10:00:00Z"}
        {"id": 3, "msg": "Connection timeout from 10.1.0.0", "host": {"name": "db"}, "ms": 500}
        {"id": 4}
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      match(msg, 'DISK timeout') # 1; 2; 3
      match(msg, 'disk almost', operator='AND', boost=2.0) # 1
      match(msg, 'disk full timeout', minimum_should_match='67%') # 1; 2
      match(msg, 'timeuot', fuzziness=AUTO) # 3
      match(msg, '10.0.0.1') # 2
      match(ms, 3) # 1
      match(tags, 'red db', operator=and) # 2
      match(msg, '!', zero_terms_query='all') # 1; 2; 3; 4
      not match(msg, 'disk') # 3; 4
      match_phrase(msg, 'full disk') # 2
      match_phrase(msg, 'disk full', slop=2) # 1; 2
      match_phrase(msg, 'disk almost', slop=1) # 1
      match_phrase_prefix(msg, 'connection time') # 3
      match_bool_prefix(msg, 'almost conn') # 1; 3
      multi_match(['tags' ^ 2, host.* 0.3], 'db') # 2; 3
      multi_match([msg, tags], 'disk red', operator=AND, type=cross_fields) # 2
      query_string('db') # 2; 3
      query_string(['msg'], 'disk almost', default_operator='AND') # 1
      query_string(["*"], 'msg:(disk OR time*) AND NOT host.name:web-1') # 2; 3
      query_string('ms:[3 TO 500} -_exists_:tags') # 1
      query_string('ms:>=3.5 AND msg:/time[a-z]+/') # 3
      query_string('ts:[2026-03-01 TO 2026-03-01]') # 1
      query_string('ts:<now-1h AND "almost full" AND dsk~1') # 1
      """)
  void aFullTextFunctionIsAFilterOnWords(String condition, String ids) {
    assertThat(run("source=logs | where " + condition + " | fields id")).isEqualTo("id; " + ids);
  }

  @Test
  void whatCannotBeHonouredIsRefused() {
    assertRefused(
        "source=logs | where match(msg, 'a', analyzer=english)", "analyzer can be standard");
    assertRefused("source=logs | where match(msg, 'a', operater=and)", "no option 'operater'");
    assertRefused("source=logs | where match(msg, host)", "constant text");
    assertRefused("source=logs | where query_string('a AND')", "expected a term");
    assertRefused("source=logs | where simple_query_string([msg], 'a')", "not built");
  }

  @Test
  void newWordsOfTheGrammarAreStillNames() {
    assertThat(
            run(
                "source=logs | head 1 | eval drift = 1, fieldsummary = drift, query_string = 3, multi_match = query_string | stats sum(multi_match) as n by fieldsummary"))
        .isEqualTo("n | fieldsummary; 3 | 1");
  }
}
