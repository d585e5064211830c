package io.pplflink.internal.planner.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.parse.QueryParser;
import io.pplflink.internal.planner.TestQueries;
import io.pplflink.internal.planner.plan.Explain;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.join.JoinLogic;
import io.pplflink.internal.syntax.Command;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A map is planned only where a pattern needs one. */
class NoMapTest {

  private static final List<String> COMMANDS =
      List.of(
          "fieldsummary includefields='b.c' | eval a = field",
          "search a=1 OR b=x*",
          "where a.b > 1",
          "where a in [source=other | fields k]",
          "where exists [source=other | where other.k = logs.a]",
          "eval a = b + 1, c.d = 2",
          "fields a, b*",
          "fields *",
          "fields - b*",
          "fields a, nested(items.sku)",
          "rename b as a",
          "rename x_* as *",
          "spath input=doc",
          "extract field=doc",
          "spath input=doc output=a path=b.c",
          "fillnull value=0",
          "fillnull with 0 in a",
          "replace 'x' with 'y' in a",
          "flatten b",
          "mvexpand a",
          "bin a bins=3",
          "parse b '(?<a>x)'",
          "grok b '%{WORD:a}'",
          "rex field=b '(?<a>x)'",
          "regex b='x'",
          "patterns b",
          "convert auto(a)",
          "fieldformat a = upper(b)",
          "nomv a",
          "foreach a b [eval <<FIELD>> = <<FIELD>> + 1]",
          "foreach mode=multivalue b [eval a = <<ITEM>>]",
          "addtotals b c fieldname=a",
          "addcoltotals a",
          "stats count() by a, span(b, 10)",
          "eventstats avg(b) by c",
          "streamstats window=2 avg(b) as a by c",
          "trendline sma(2, b) as a",
          "sort b",
          "reverse",
          "head 3",
          "dedup b",
          "top a by b",
          "window 1m",
          "window gap=1m",
          "timechart count() by a",
          "timechart pivot=true count() by b",
          "timechart count() | timewrap 1d",
          "xyseries b c d",
          "fields a, b | transpose | rename column as a",
          "fields a, b | mvcombine a",
          "join k other",
          "join type=full overwrite=false max=1 k other",
          "fields a, k | join [source=other]",
          "left join left=l right=r on l.k = r.k and l.b < r.b other | where r.c = 1",
          "lookup other k",
          "lookup other k append b as a",
          "append [source=other]",
          "appendpipe [stats count()]",
          "appendcol [head 1]",
          "union other",
          "multisearch [source=other] [source=logs]");

  private TestQueries queries;

  @BeforeEach
  void sources(@TempDir Path folder) {
    queries = new TestQueries(folder).source("logs", "{}").source("other", "{}");
  }

  static List<String> commands() {
    return COMMANDS;
  }

  @ParameterizedTest
  @MethodSource("commands")
  void noCommandPlansAMapForNamedFields(String command) {
    assertThat(Explain.text(queries.plan("source=logs | " + command + " | fields a")))
        .doesNotContain("_MAP");
  }

  @Test
  void theListHasEveryCommand() {
    // makeresults reads no source, and drift is about every field.
    List<Command> listed =
        Stream.concat(COMMANDS.stream(), Stream.of("makeresults", "drift"))
            .flatMap(command -> QueryParser.parse(command).query().commands().stream())
            .toList();
    assertThat(Command.class.getPermittedSubclasses())
        .allSatisfy(kind -> assertThat(listed).hasAtLeastOneElementOfType(kind));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "source=logs | fields service, *",
        "source=logs",
        "source=logs error | stats count()",
        "source=logs | window 1m | drift | fields field",
        "source=logs | transpose | fields column"
      })
  void aPatternOrACommandOnEveryFieldNeedsAMap(String query) {
    assertThat(Explain.text(queries.plan(query))).contains("_MAP");
  }

  @Test
  void aMapHoldsOnlyTheMatchesOfItsPatterns() {
    Plan plan = queries.plan("source=logs | where a = 1 | fields p*");
    Layout read = plan.layout(plan.nodes().get(0));
    assertThat(read.keys()).containsExactly("a");
    assertThat(Stream.of("p1", "q1").filter(read::holds)).containsExactly("p1");
  }

  @Test
  void nestedReadsOnlyThePathsThatItNeeds() {
    Plan plan = queries.plan("source=logs | fields nested(items.sku)");
    assertThat(plan.needed(plan.nodes().get(0)).under("items")).isEqualTo(Requirement.of("sku"));
  }

  @Test
  void aJoinOnDynamicFieldsIsKeyedByThem() {
    Node.Groups join =
        (Node.Groups)
            queries
                .plan("source=logs | join left=l right=r on r.k = l.a.b and l.c + 1 = r.d other")
                .last();
    assertThat(((JoinLogic) join.logic()).residual()).isNull();
    assertThat(join.keys()).allSatisfy(key -> assertThat(key.needs().names()).hasSize(2));
  }
}
