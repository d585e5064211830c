package io.pplflink.internal.laws;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.planner.TestQueries;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A search that rules values out by their bytes finds the rows of one that builds every value. */
class RawSearchTest {
  private static final List<String> SPELLINGS =
      List.of(
          "\"kind\"",
          "\"a KIND of\"",
          "\"unkind\"",
          "\"\\u006bind\"",
          "\"\\u212Aind\"",
          "\"\u212Aind\"",
          "\"ki\\u001b[0mnd\"",
          "\"tax\u0130\"",
          "\"tax\\u0130\"",
          "\"a\\nb\"",
          "\"a\\\\u006bind\"",
          "\"größe 17\"",
          "\"a_very_long_identifier_1\"",
          "\"a_very_long_identifier_2\"",
          "\"/x\\/y\"",
          "1e3",
          "1000",
          "\"1000\"",
          "2.50",
          "-0",
          "1e999",
          "12345678.5",
          "123456789012345678901234567890",
          "true",
          "null",
          "NaN");

  private static final List<String> SEARCHES =
      List.of(
          "kind",
          "KIND",
          "ki*d",
          "*kind",
          "taxi",
          "b",
          "nb",
          "\"a kind\"",
          "größe",
          "17",
          "1000",
          "\"1000.0\"",
          "\"2.5\"",
          "0",
          "infinity",
          "\"1.23456785e7\"",
          "true",
          "nan",
          "\"x/y\"",
          "a_very_long_identifier_2",
          "kind OR true",
          "kind 17",
          "NOT kind",
          "id>40 kind",
          "kind OR id=3");

  @TempDir Path folder;

  @Test
  void bytesRuleOutNoRowThatHasTheWords() {
    var random = new Random(7);
    List<String> lines = new ArrayList<>();
    for (int id = 0; id < 400; id++) {
      String value = SPELLINGS.get(id % SPELLINGS.size());
      String other = SPELLINGS.get(random.nextInt(SPELLINGS.size()));
      String holder = List.of("%s", "[%s]", "{\"kind\":%s}").get(random.nextInt(3));
      lines.add(
          "{\"id\":"
              + id
              + ",\"a\":"
              + holder.formatted(value)
              + (id % 4 == 0 ? ",\"b\":" + other : "")
              + "}");
    }
    TestQueries queries = new TestQueries(folder).source("logs", String.join("\n", lines));

    int found = 0;
    for (String search : SEARCHES) {
      // Fields that a query names are built before any filter sees them.
      List<List<Object>> expected =
          queries
              .run(
                  "source=logs | eval x = isnull(a) and isnull(b) | where x or not x | fields - x | search "
                      + search
                      + " | fields id")
              .rows();
      found += expected.isEmpty() ? 0 : 1;

      assertThat(queries.run("source=logs " + search + " | fields id").rows())
          .as(search)
          .isEqualTo(expected);
    }
    assertThat(found).isGreaterThan(SEARCHES.size() - 4);
  }

  @Test
  void aLineWithoutTheWordIsStillCountedIfItIsMalformed() {
    TestQueries queries =
        new TestQueries(folder).source("logs", "{\"a\":\"x\"}\n{\"a\":tru}\n{\"a\":\"kind\"}\n");

    assertThat(queries.errors("source=logs kind"))
        .singleElement()
        .asString()
        .startsWith("1 malformed");
  }
}
