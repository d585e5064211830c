package io.pplflink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.config.Config;
import io.pplflink.internal.options.Section;
import io.pplflink.internal.planner.Planner;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.source.ReadRequest;
import io.pplflink.internal.source.RowSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.flink.table.api.Table;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Named types of the format {@code json}, and the statements that make all named types. */
class JsonTypesTest {
  private static final String TYPES =
      """
      CREATE TYPE Address (street string, zip int, owner Person, earlier array<Address>) OPTIONS ('format'='json');
      CREATE TYPE Person (name string, born date, home Address)""";

  @TempDir Path folder;
  private Ppl untyped;
  private Ppl ppl;

  @BeforeEach
  void source() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("users.jsonl"),
            """
        {"id": 1, "note": "x", "address": {"street": "Main", "zip": "7", "owner": {"name": "ann", "home": {"zip": 9}}, "earlier": [{"zip": 1}, {"zip": "2"}]}}
        {"id": 2, "address": {"street": "High", "zip": 7}}
        {"id": 3}
        """);
    untyped =
        Ppl.create().source("users", PplSource.file(file.toString()).field("address", "Address"));
    ppl = untyped.types(TYPES);
  }

  @Test
  void pathsAreTypedInResultsAndBesideDynamicFields() {
    try (PplResult result =
        ppl.query(
                "source=users | where address.owner.home.zip > 8 | fields address.zip, address.owner.born, address.earlier.zip, note")
            .collect()) {
      assertThat(result.types()).containsExactly("int", "date", "array", "string");
      assertThat(result).containsExactly(Arrays.asList(7L, null, List.of(1L, 2L), "x"));
    }
  }

  @Test
  void pathsAreTypedInJoinsAndAggregates() {
    assertThat(
            rows(
                ppl,
                "source=users | join left=l right=r on l.address.zip = r.address.zip users | stats sum(r.address.zip) by l.address.street"))
        .isEqualTo("[[14, High], [14, Main]]");
  }

  @Test
  void pathsAreCheckedWhenPlanning() {
    assertRefused(
        ppl,
        "source=users | where address.owner.nmae = 'x'",
        "the type 'Person' has no field 'nmae' (did you mean 'name'?)");
    assertRefused(
        ppl,
        "source=users | stats count() by address.zip.code",
        "a value of type int has no field 'code'");
    assertRefused(
        ppl, "source=users | where address.zip = true", "cannot compare int with boolean");
    assertRefused(
        ppl, "source=users | eval address.floor = 1", "the type 'Address' has no field 'floor'");
    assertRefused(ppl, "source=users | rename address as a | fields a.zpi", "did you mean 'zip'?");
  }

  @Test
  void onlyTheNeededPathsLeaveTheSource() {
    Plan plan =
        new Plan(
            planner().plan("source=users | sort id | fields address.owner.name"),
            true,
            Limits.DEFAULT);
    Node.Scan scan = (Node.Scan) plan.nodes().get(0);
    List<Object> read = new ArrayList<>();
    ((RowSource.Local) scan.source())
        .read(
            new ReadRequest("test", plan.needed(scan), plan.runEndingIn(scan).stage(), null),
            (kind, description) -> {},
            row -> read.add(plan.layout(scan).fields(row)),
            () -> true);
    assertThat(read.get(0))
        .isEqualTo(Map.of("id", 1L, "address", Map.of("owner", Map.of("name", "ann"))));
  }

  @Test
  void evalUpdatesAFieldAndMakesTheObjectsOnTheWay() {
    assertThat(
            rows(
                ppl,
                "source=users | where id > 1 | eval address.owner.name = id, address.zip = address.zip + 1 | fields address"))
        .isEqualTo("[[{street=High, zip=8, owner={name=2}}], [{owner={name=3}, zip=null}]]");
    assertRefused(ppl, "source=users | eval address.earlier.zip = 1", "each element of an array");
  }

  @Test
  void rowsCompareFieldByField() {
    Ppl points = ppl.types("CREATE TYPE Point (x int, y int)");
    assertThat(
            rows(
                points,
                "source=users | eval p = cast(row(1, id) as Point) | where to_row(p) >= row(1, 2) and to_row(p) < row(2, 0) | fields p.y"))
        .isEqualTo("[[2], [3]]");
    assertRefused(
        points,
        "source=users | where to_row(cast(row(1, 2) as Point)) = row(1)",
        "cannot compare row(int, int) with row(int)");
    assertRefused(
        points, "source=users | eval r = to_row(note)", "to_row needs an object of a named type");
  }

  @Test
  void aCastBuildsNestedObjectsFromNestedRows() {
    assertThat(
            rows(
                ppl,
                "source=users | head 1 | eval p = cast(row('bo', '2020-01-02', row('Low', '3', null, null)) as Person) | fields p.born, p.home.zip"))
        .isEqualTo("[[2020-01-02, 3]]");
  }

  @Test
  void aRowOfTheWrongShapeIsRefused() {
    assertRefused(
        ppl,
        "source=users | eval p = cast(row('bo') as Person)",
        "cannot cast row(string) to Person (Person is (name string, born date, home Address))");
    assertRefused(
        ppl,
        "source=users | eval p = cast(row('bo', null, 5) as Person)",
        "cannot cast row(string, null, int) to Person");
  }

  @Test
  void namesAreCaseSensitive() {
    assertRefused(
        ppl,
        "source=users | eval p = cast(note as person)",
        "unknown type 'person' (did you mean 'Person'?)");
  }

  @Test
  void typesAndSourcesShareANamespace() {
    assertThatThrownBy(() -> ppl.types("CREATE TYPE users (a int)"))
        .hasMessageContaining("both a source and a type");
    assertRefused(
        ppl.source("Person", PplSource.file("people.jsonl")),
        "source=users",
        "both a source and a type");
  }

  @Test
  void referencesAreResolvedAtUse() {
    assertRefused(untyped, "source=users", "unknown type 'Address'");
    assertRefused(
        untyped.types("CREATE TYPE Address (owner Person)"),
        "source=users",
        "the type 'Person', which 'Address' contains, does not exist");
    assertThat(
            rows(
                ppl.types("CREATE OR REPLACE TYPE Person (name int)"),
                "source=users | head 1 | fields address.owner.name, _error"))
        .isEqualTo("[[null, 'address.owner.name' is declared int, but is \"ann\"]]");
  }

  @Test
  void aDroppedTypeIsAnErrorThatNamesIt() {
    assertRefused(ppl.types("DROP TYPE Address"), "source=users", "the type 'Address' was dropped");
    assertRefused(
        ppl.types("DROP TYPE Person"),
        "source=users | fields id",
        "the type 'Person', which 'Address' contains, was dropped");
  }

  @Test
  void statementsSayWhatToDoIfTheTypeExistsOrNot() {
    assertThatThrownBy(() -> ppl.types("CREATE TYPE Person (a int)"))
        .hasMessageContaining("exists already");
    assertThatThrownBy(() -> ppl.types("DROP TYPE Nobody"))
        .hasMessageContaining("unknown type 'Nobody'");
    assertThat(
            rows(
                ppl.types("CREATE TYPE IF NOT EXISTS Person (a int); DROP TYPE IF EXISTS Nobody;"),
                "source=users | head 1 | fields address.owner.name"))
        .isEqualTo("[[ann]]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      value = {
        "CREATE TYPE T => a json type needs its fields",
        "CREATE TYPE Int (a int) => is a built-in type",
        "CREATE TYPE T (a int, a int) => listed twice",
        "CREATE TYPE T (a int) OPTIONS ('format'='avro') => a type has no format 'avro'",
        "CREATE TYPE T OPTIONS ('format'='java') => go together",
        "CREATE OR REPLACE TYPE IF NOT EXISTS T (a int) => contradict",
        "CREATE TYPE T (a) => as in: CREATE TYPE",
      })
  void mistakesInAStatementAreNamed(String statement, String message) {
    assertThatThrownBy(() -> ppl.types(statement))
        .isInstanceOf(PplException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theInformationSchemaListsTypesAndTheirFields() {
    assertThat(rows(ppl, "source=information_schema.user_defined_types"))
        .isEqualTo("[[Address, json, null], [Person, json, null]]");
    assertThat(rows(ppl, "source=information_schema.attributes | where udt_name = 'Person'"))
        .isEqualTo(
            "[[Person, name, 1, string, null], [Person, born, 2, date, null], [Person, home, 3, Address, Address]]");
  }

  @Test
  void theConfigurationDefinesTypesAndASinkWritesWholeObjects() throws Exception {
    Ppl configured =
        Ppl.fromConfig(
            Files.writeString(
                folder.resolve("ppl.yaml"),
                """
        types: ["CREATE TYPE Address (zip int, street string)"]
        sources: {users: {path: users.jsonl, fields: {address: Address}}}
        sinks: {out: {path: out, fields: {address: Address}}}
        """));
    var env = LocalJobs.batch();
    configured.query("source=users | fields id, address.zip").sinkTo(env, configured.sink("out"));
    env.execute();
    try (Stream<Path> files = Files.list(folder.resolve("out"))) {
      assertThat(
              Files.readAllLines(
                  files
                      .filter(file -> file.toString().endsWith(".jsonl"))
                      .findFirst()
                      .orElseThrow()))
          .containsExactly(
              "{\"id\":1,\"address\":{\"zip\":7,\"street\":null}}",
              "{\"id\":2,\"address\":{\"zip\":7,\"street\":null}}",
              "{\"id\":3,\"address\":null}");
    }
  }

  @Test
  void aTypedFieldIsARowThatSqlReadsByDotAndAVariantWhereItRecurs() {
    var env = LocalJobs.batch();
    var tables = StreamTableEnvironment.create(env);
    Table table = ppl.query("source=users | where id = 1 | fields address").toTable(env, tables);
    assertThat(table.getResolvedSchema().getColumnDataTypes().get(0))
        .hasToString(
            "ROW<`street` STRING, `zip` INT, `owner` ROW<`name` STRING, `born` DATE, `home` VARIANT>, `earlier` ARRAY<VARIANT>>");
    tables.createTemporaryView("t", table);
    assertThat(tables.executeSql("SELECT t.address.zip + 1, t.address.owner.name FROM t").collect())
        .toIterable()
        .containsExactly(org.apache.flink.types.Row.of(8, "ann"));
  }

  private Planner planner() {
    RowSource users =
        Config.source(
            "users",
            Section.of(
                "users",
                Map.of(
                    "path",
                    folder.resolve("users.jsonl").toString(),
                    "fields",
                    Map.of("address", "Address"))));
    Config config = Config.EMPTY.withSource(users);
    return new Planner(config.withTypes(new Planner(config).prepare(TYPES).types()));
  }

  static String rows(Ppl ppl, String query) {
    try (PplResult result = ppl.query(query).collect()) {
      return StreamSupport.stream(result.spliterator(), false).toList().toString();
    }
  }

  static void assertRefused(Ppl ppl, String query, String message) {
    assertThatThrownBy(() -> ppl.query(query))
        .isInstanceOf(PplException.class)
        .hasMessageContaining(message);
  }
}
