package io.pplflink.internal.planner.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.planner.plan.Explain;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.step.join.JoinLogic;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Names with no alias, in a join's condition or a subsearch. */
class BareNamesTest extends CommandTest {
  @BeforeEach
  void tables() {
    queries
        .source(
            "orders",
            """
            {"o_id": 1, "name": "a", "doc": "{\\"ref\\": 1}"}
            {"o_id": 2, "name": "b"}
            """)
        .source(
            "order-items",
            """
            {"l_oid": 1, "name": "a", "host": "b"}
            {"l_oid": 1, "name": "c"}
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
      join on o_id = l_oid order-items ~ 1; 1
      join on l_oid + 1 = o_id [source=order-items | where name = 'c'] ~ 2
      where o_id > 1 | left join on o_id = l_oid order-items ~ 2
      spath input=doc | join on ref = l_oid order-items ~ 1; 1
      eventstats count() as n | join on o_id = l_oid order-items | join on l_oid = 1 and team = 'db' hosts ~ 1; 1
      join on orders.o_id = order-items.l_oid order-items ~ 1; 1
      join left=a, right=b on a.o_id = b.l_oid order-items ~ 1; 1
      join on name order-items ~ 1
      where exists [source=order-items | where l_oid = o_id] ~ 1
      where not exists [source=order-items | where o_id = l_oid and name = 'c'] ~ 2
      where 2 = [source=order-items | where l_oid = o_id | stats count()] ~ 1
      where exists [source=hosts | where exists [source=order-items | where l_oid = o_id]] ~ 1
      where exists [source=order-items | where isnull(nowhere)] ~ 1; 2
      """)
  void aNameBelongsToTheSideWhoseRecordsHaveIt(String commands, String ids) {
    assertThat(run("source=orders | " + commands + " | fields o_id")).isEqualTo("o_id; " + ids);
  }

  @Test
  void aFieldThatComesLateIsStillTheSubsearchsOwn() {
    queries.source("late", "{\"k\": 1}\n".repeat(12_000) + "{\"k\": 7, \"o_id\": 7}");
    assertThat(
            run(
                "source=orders | where 7 = [source=late | where k = o_id | stats max(k)] | fields o_id"))
        .isEqualTo("o_id; 1; 2");
  }

  @Test
  void aNameThatTheDataDoesNotSettleIsRefused() {
    assertRefused(
        "source=orders | join on name = l_oid order-items", "'name' may be a field of either side");
    assertRefused(
        "source=orders | join on oid = l_oid order-items", "'oid' is in no record of either side");
  }

  @Test
  void besideATopicANameThatTheFileLacksIsTheTopics() {
    queries.source(new EndlessInputTest.Endless());
    assertThat(
            Explain.text(
                queries.plan(
                    "source=logs | where exists [source=order-items | where l_oid = o_id] | fields x")))
        .isEqualTo(
            Explain.text(
                    queries.plan(
                        "source=logs | where exists [source=order-items | where l_oid = logs.o_id] | fields x"))
                .replace("logs.o_id", "o_id"));
    var join = (Node.Groups) queries.plan("source=logs | join on o_id = l_oid order-items").last();
    assertThat(((JoinLogic) join.logic()).residual()).isNull();
    assertRefused(
        "source=logs | join on l_oid = name order-items",
        "'l_oid' may be a field of either side, and the records of one cannot be read ahead");
  }

  @Test
  void aDashThatIsInNoSourcesNameIsAMinus() {
    assertThat(
            run("source=orders | eval d = o_id-o_id, t = 'order-items.x' | head 1 | fields d, t"))
        .isEqualTo("d | t; 0 | 'order-items.x'");
  }
}
