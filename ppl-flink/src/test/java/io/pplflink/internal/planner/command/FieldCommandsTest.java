package io.pplflink.internal.planner.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.planner.TestQueries;
import io.pplflink.internal.planner.plan.Explain;
import io.pplflink.internal.schema.BasicType;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldCommandsTest {
  private static final String RECORDS =
      """
      {"ts": "2026-03-01 10:00:10", "db_ms": 2, "net_ms": 3, "zip": "007", "cpu": {"user": 1}}
      {"ts": "2026-03-01 10:01:10", "db_ms": 5, "gc_ms": 0.5, "items": [{"n": 1}, {"n": 2}]}
      """;

  private TestQueries queries;

  @BeforeEach
  void writeLogs(@TempDir Path folder) {
    queries =
        new TestQueries(folder)
            .source("logs", RECORDS)
            .source("declared", Map.of("db_ms", "int"), RECORDS);
  }

  @Test
  void foreachMakesAFieldForEachMatchThatARowHas() {
    for (String start :
        List.of("source=logs", "source=declared", "source=logs | fields db_ms, gc_ms, net_ms")) {
      assertThat(
              json(
                  start
                      + " | foreach *_ms [eval <<MATCHSTR>>_us = <<FIELD>> * 1000] | fields *_us"))
          .containsExactly("{db_us=2000, net_us=3000}", "{db_us=5000, gc_us=500.0}");
    }
  }

  @Test
  void fieldThatForeachMakesCanBeNamedLater() {
    assertThat(
            json(
                "source=logs | foreach *_ms [eval <<FIELD>>_2 = <<FIELD>> * 2, last = <<FIELD>>_2] | where net_ms_2 = 6 | fields last"))
        .containsExactly("{last=6}");
  }

  @Test
  void foreachTakesStaticFieldsFirstThenDynamicOnesByNameAndEachOnce() {
    assertThat(
            json(
                "source=logs | head 1 | eval z_ms = 0, all = '' | foreach *_ms, db* [eval all = all + '<<FIELD>>=' + tostring(<<FIELD>>) + ' '] | fields all"))
        .containsExactly("{all=z_ms=0 db_ms=2 net_ms=3 }");
  }

  @Test
  void foreachInPlaceAddsNoFieldsAndKeepsStaticTypes() {
    String query =
        "source=logs | eval s = 'x' | fields s, db_ms | foreach * [eval <<FIELD>> = <<FIELD>> + <<FIELD>>]";
    assertThat(json(query)).containsExactly("{db_ms=4, s=xx}", "{db_ms=10, s=xx}");
    assertThat(queries.plan(query).last().schema().typeOf("s")).isEqualTo(BasicType.STRING);
    assertThat(Explain.text(queries.plan(query))).doesNotContain("_MAP");
  }

  @Test
  void foreachReachesTheChildrenOfAnObject() {
    assertThat(
            json("source=logs | head 1 | foreach fieldstr=F cpu.* [eval F = F + 1] | fields cpu"))
        .containsExactly("{cpu={user=2}}");
  }

  @Test
  void foreachFoldsElementsAndSkipsRowsWithNone() {
    assertThat(
            json(
                "source=logs | eval t = 0 | foreach mode=multivalue items [eval t = t + <<ITEM>>.n * 10 + <<ITER>>] | fields t"))
        .containsExactly("{t=0}", "{t=31}");
    assertThat(
            json(
                "makeresults | eval t = '' | foreach itemstr=x json_array('a', 'b') [eval t = x + t] | fields t"))
        .containsExactly("{t=ba}");
    assertThat(
            json(
                "makeresults | eval a = array(1, 2), t = 0 | foreach mode=auto_collections [eval t = t + <<ITEM>>] | fields t"))
        .containsExactly("{t=3}");
  }

  @Test
  void convertTakesPatternsAndSparesWhatNoneNames() {
    assertThat(
            json("source=logs | head 1 | fields db_ms, net_ms, zip | convert auto(*) none(net_ms)"))
        .containsExactly("{db_ms=2.0, net_ms=3, zip=7.0}");
  }

  @Test
  void fieldformatJoinsItsPartsAndNomvItsElements() {
    assertThat(
            json(
                "source=logs | where db_ms = 5 | fieldformat db_ms = 'took '.db_ms.' ms' | eval n = items.n | nomv n | fields db_ms, n"))
        .containsExactly("{db_ms=took 5 ms, n=1\n2}");
  }

  @Test
  void totalsTakeEveryNumberButTextOnlyWhereItIsNamed() {
    assertThat(json("source=logs | addtotals | fields Total"))
        .containsExactly("{Total=5}", "{Total=5.5}");
    assertThat(json("source=logs | addtotals zip, n*_ms fieldname=t | fields t"))
        .containsExactly("{t=10.0}", "{t=null}");
  }

  @Test
  void lastRowHasTheTotalOfEachDynamicColumn() {
    String query = "source=logs | fields zip, *_ms | addtotals col=true labelfield=zip label=all";
    assertThat(queries.run(query).lines())
        .containsExactly(
            "zip | Total | db_ms | gc_ms | net_ms",
            "\"007\" | 5 | 2 | null | 3",
            "null | 5.5 | 5 | 0.5 | null",
            "\"all\" | null | 7 | 0.5 | 3");
  }

  @Test
  void eachWindowHasItsOwnTotals() {
    assertThat(
            queries
                .run(
                    "source=logs | window 1m | addcoltotals db_ms labelfield=l | eval m = minute(window_start) | fields m, db_ms, l")
                .lines())
        .containsExactly(
            "m | db_ms | l",
            "0 | 2 | null",
            "0 | 2 | \"Total\"",
            "1 | 5 | null",
            "1 | 5 | \"Total\"");
  }

  @Test
  void commandsOnNamedFieldsNeedNoMap() {
    for (String command :
        List.of(
            "foreach a b [eval v = <<FIELD>>]",
            "convert num(a) as v",
            "addtotals a b fieldname=v",
            "addcoltotals",
            "nomv v")) {
      assertThat(Explain.text(queries.plan("source=logs | " + command + " | fields v")))
          .doesNotContain("_MAP");
    }
  }

  @Test
  void makeresultsGivesTheRowsThatAreWritten() {
    assertThat(
            queries.run("makeresults format=csv data='name, age:int\n\"Doe, J\",35\nbo,'").lines())
        .containsExactly("name | age", "\"Doe, J\" | 35", "\"bo\" | null");
    assertThat(
            json(
                "makeresults format=json data='[{\"a\": 1}, {\"a\": \"x\", \"b\": {\"c\": 2}}]' | fields a, b.c"))
        .containsExactly("{a=1}", "{a=x, b.c=2}");
    assertThat(json("makeresults count=2 | where @timestamp = now() | stats count() as n"))
        .containsExactly("{n=2}");
    assertThat(json("makeresults count=-1")).isEmpty();
  }

  @Test
  void resultIsTheSameOnACluster() {
    String query =
        "makeresults count=7 | eval n = 1 | fields n | append [makeresults count=0] | append [source=logs | fields *_ms]"
            + " | foreach *_ms [eval <<FIELD>> = <<FIELD>> * 2] | patterns db_ms method=brain | addtotals col=true";
    assertThat(queries.runOnFlink(query, 3).lines())
        .hasSize(11)
        .isEqualTo(queries.run(query).lines());
  }

  @Test
  void earliestUsesATimestampThatTheQueryMade() {
    assertThat(json("source=logs | stats earliest(db_ms) as v")).containsExactly("{v=2}");
    assertThat(
            json(
                "source=logs | eval @timestamp = from_unixtime(9 - db_ms) | stats earliest(db_ms) as v"))
        .containsExactly("{v=5}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '"',
      textBlock =
          """
      source=logs | foreach a [eval v = <<ITEM>>]                ~ no placeholder <<ITEM>>
      source=logs | foreach mode=multivalue a b [eval v = 1]     ~ exactly one array
      source=logs | foreach mode=auto_collections [eval v = 1]   ~ no field is known to be an array
      source=logs | fields a | foreach b [eval v = 1]            ~ no field 'b'
      source=logs | convert nun(a)                               ~ unknown conversion 'nun'
      source=logs | convert num(a*) as b                         ~ cannot share one name
      source=logs | stats count() as n | stats latest(n)         ~ these rows have no time
      source=logs | makeresults                                  ~ can only start a pipeline
      makeresults data='[]'                                      ~ go together
      makeresults format=json data='[1]'                         ~ array of objects
      makeresults format=json data='[{'                          ~ not JSON
      makeresults format=csv data='a:nt'                         ~ unknown type 'nt'
      """)
  void mistakeIsNamed(String query, String message) {
    assertThatThrownBy(() -> queries.plan(query))
        .isInstanceOf(PplException.class)
        .hasMessageContaining(message);
  }

  /** Each row's fields, sorted. */
  private List<String> json(String query) {
    return queries.run(query).records().stream()
        .map(fields -> new TreeMap<>(fields).toString())
        .toList();
  }
}
