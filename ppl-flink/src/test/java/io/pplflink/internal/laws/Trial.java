package io.pplflink.internal.laws;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.planner.TestQueries;
import io.pplflink.internal.value.JsonOutput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Random sources and a random pipeline over them, with the rows that the naive evaluator gives. */
final class Trial {
  private static final int MOST_ROWS = 300;

  final TestQueries queries;
  final RandomData data;
  final List<String> commands = new ArrayList<>();

  private final RowMoves rowMoves;
  private final GroupMoves groupMoves;
  private final NaiveTable open;
  private final NaiveTable declared;
  private NaiveTable expected;

  Trial(long seed, Path folder) {
    data = new RandomData(new Random(seed));
    rowMoves = new RowMoves(data);
    groupMoves = new GroupMoves(data);
    open = new NaiveTable(data.records(14), Set.of(), null);
    declared = new NaiveTable(data.records(10), Set.of("n"), null);
    queries =
        new TestQueries(folder)
            .source("open", lines(open))
            .source("declared", Map.of("n", "bigint"), lines(declared));
    boolean startsOpen = data.random().nextBoolean();
    commands.add(startsOpen ? "source=open as o" : "source=declared as o");
    expected = startsOpen ? open : declared;
    int length = 2 + data.random().nextInt(6);
    for (int attempt = 0; attempt < 40 && commands.size() < length; attempt++) {
      add(nextMove());
    }
  }

  /** Pads each line with spaces, so that the few records of a source fill several blocks. */
  void spreadOverBlocks() {
    String padding = " ".repeat(40_000) + "\n";
    queries
        .source("open", lines(open).replace("\n", padding))
        .source("declared", Map.of("n", "bigint"), lines(declared).replace("\n", padding));
  }

  String query() {
    return String.join(" | ", commands);
  }

  /** Ends the pipeline with a projection, so that most of each record need not be read. */
  void narrow() {
    add(rowMoves.keep(List.of(data.name(), data.nameOrPattern())));
  }

  void check(String query, TestQueries.Result result) {
    assertThat(withoutFill(result.records())).as(query).isEqualTo(withoutFill(expected.rows()));
    assertThat(result.columns())
        .as("columns of " + query)
        .doesNotHaveDuplicates()
        .containsAll(
            result.records().stream().flatMap(record -> record.keySet().stream()).toList());
  }

  /**
   * Whether the planner takes the query. It may refuse a name that it proves absent, or a static
   * type.
   */
  boolean plans(String query) {
    try {
      queries.plan(query);
      return true;
    } catch (PplException e) {
      assertThat(e.message()).as(query).containsPattern("there is no field|cannot compare|needs ");
      return false;
    }
  }

  private void add(Move move) {
    if (plans(query() + " | " + move.text())) {
      NaiveTable after = move.naive().apply(expected);
      if (!after.rows().isEmpty() && after.rows().size() <= MOST_ROWS) {
        commands.add(move.text());
        expected = after;
      }
    }
  }

  private Move nextMove() {
    List<Supplier<Move>> moves =
        new ArrayList<>(
            List.of(
                rowMoves::where,
                rowMoves::keep,
                groupMoves::sort,
                groupMoves::reverse,
                groupMoves::head,
                groupMoves::dedup,
                groupMoves::stats,
                groupMoves::top));
    // The naive table knows one fill for all names, which only holds while no command brings new
    // ones.
    if (expected.fill() == null) {
      InputMoves inputs = inputMoves();
      moves.addAll(
          List.of(
              rowMoves::eval,
              rowMoves::eval,
              rowMoves::drop,
              rowMoves::rename,
              rowMoves::renameMatches,
              rowMoves::fillOne,
              rowMoves::fillAll,
              rowMoves::spath,
              rowMoves::expand,
              rowMoves::flatten,
              rowMoves::nested,
              groupMoves::eventStats,
              groupMoves::fieldSummary,
              inputs::append,
              inputs::joinOnFields,
              inputs::joinOnFields,
              inputs::joinOnCondition,
              inputs::lookup,
              inputs::in));
      // After a join, the alias reads the left side as it was.
      moves.addAll(query().contains("join") ? List.of() : List.of(inputs::correlatedCount));
    }
    return data.oneOf(moves).get();
  }

  private InputMoves inputMoves() {
    boolean isOpen = data.random().nextBoolean();
    Move move =
        data.oneOf(
                List.<Supplier<Move>>of(
                    rowMoves::eval,
                    rowMoves::keep,
                    rowMoves::spath,
                    groupMoves::sort,
                    groupMoves::head))
            .get();
    return new InputMoves(
        data,
        "[source=" + (isOpen ? "open" : "declared") + " | " + move.text() + "]",
        move.naive().apply(isOpen ? open : declared),
        declared);
  }

  /** A filled gap may be a key or not, depending on whether a result lists its name. */
  private static List<Map<String, Object>> withoutFill(List<Map<String, Object>> rows) {
    return rows.stream()
        .<Map<String, Object>>map(
            row -> {
              Map<String, Object> copy = new TreeMap<>(row);
              copy.values().removeIf(RowMoves.FILL::equals);
              return copy;
            })
        .toList();
  }

  private static String lines(NaiveTable table) {
    return table.rows().stream().map(JsonOutput.PLAIN::text).collect(Collectors.joining("\n"));
  }
}
