package io.pplflink.internal.function.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import io.pplflink.internal.function.PplFunction;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Writes docs/functions.md from the declarations and their Javadoc. */
final class FunctionReference {
  static final Path ROOT = Path.of(System.getProperty("project.root"));

  /** The rows of the aggregates' examples. */
  static final List<String> ROWS =
      List.of(
          "{\"ts\": \"2026-03-04 10:03\", \"host\": \"a\", \"ms\": 30}",
          "{\"ts\": \"2026-03-04 10:01\", \"host\": \"b\", \"ms\": 10}",
          "{\"ts\": \"2026-03-04 10:02\", \"host\": \"a\", \"ms\": 50}",
          "{\"ts\": \"2026-03-04 10:04\", \"host\": \"a\"}");

  private static final String INTRODUCTION =
      """
      # Functions

      <!-- Generated from the @PplFunction declarations. To refresh it:
           mvn test -pl operators -am -Dtest=FunctionReferenceTest -Dupdate.docs -->

      Names are not case-sensitive. A function of a null or missing value is null, unless its entry says
      otherwise. A value that does not fit, such as `abs('oops')`, gives null and is counted; it never
      fails a job. An argument whose static type cannot fit is an error when planning. Every example
      here is run as a test.

      ## Operators

      | From the tightest binding | |
      |---|---|
      | `* / %`, then `+ -` | Two integers give a `bigint`, and `/` cuts towards zero. Numeric text is read as a double, but `+` joins two texts. Division by zero and overflow give null. Arithmetic on literals alone is done in decimal, so `.06 + 0.01` is exactly `0.07`. |
      | `in (...)`, `between ... and ...`, `is [not] null`, `like`, `ilike`, `regexp`, `contains` | All but `is` may follow `not`. |
      | `= == != <> < <= > >=` | See [comparisons](#comparisons). |
      | `not`, `and`, `xor`, `or` | Null is "unknown": `null or true` is true, and `where` keeps only true. |

      ### Comparisons

      One side decides how the other is read:

      | If one side is | The other is read as | Example that is true |
      |---|---|---|
      | A number | A number, with no digit lost | `'200' = 200` |
      | A time, or a literal written as a date | A [time](time.md) | `'1 Mar 2026 10:00' < '2026-03-02'` |
      | A length of time: `500ms`, `1.5s`, `1h30m` | A `duration`; a bare number is seconds | `'1m3s' > 500ms` |
      | A size: `10MB`, `512KiB` | `bytes` | `'1.5 MiB' < 2MB` |
      | Text from `rex`, `grok` or `parse`, in `<`, `>` and `between` | A number, if both sides are decimals | `ms > lim`, for "120" and "30" |
      | Other static text, as is the other side | Text, by code point | `'120' < '30'` |

      Other values compare as they sort, so that `200`, `200.0` and `"200"` are equal. An array passes
      if any element does, but two arrays are compared whole. Dividing by a literal with a unit counts
      in that unit: `took / 1ms` is milliseconds. `match`, `query_string` and their kin are
      [full-text filters](commands.md#full-text-filters).
      """;

  private static final String AGGREGATES =
      """

      ## Aggregates

      For `stats`, `eventstats`, `streamstats`, `chart` and `timechart`. They skip null and missing
      values, and no result depends on parallelism, apart from the rounding of doubles and the error
      of a t-digest. All but `count`, `first`, `last`, `earliest`, `latest` and `take` count each
      element of an array as a value. The examples run on these rows:

      ```json
      %s
      ```
      """;

  private FunctionReference() {}

  static List<Method> declaredIn(Class<?> family) {
    return Stream.of(family.getDeclaredMethods())
        .filter(method -> method.isAnnotationPresent(PplFunction.class))
        .toList();
  }

  static String markdown() throws IOException {
    var page = new StringBuilder(INTRODUCTION);
    for (Class<?> family : Functions.SCALARS.families()) {
      page.append(section("##", family));
    }
    page.append(AGGREGATES.replace("%s", String.join("\n", ROWS)));
    for (Class<?> family : Functions.AGGREGATES.families()) {
      page.append(section("###", family));
    }
    return page.toString();
  }

  /** The first sentence of the class's Javadoc is the heading. */
  private static String section(String level, Class<?> family) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, UTF_8)) {
      Path source =
          ROOT.resolve("operators/src/main/java/" + family.getName().replace('.', '/') + ".java");
      var task =
          (JavacTask)
              compiler.getTask(
                  null, files, null, List.of("-proc:none"), null, files.getJavaFileObjects(source));
      Trees trees = Trees.instance(task);
      CompilationUnitTree unit = task.parse().iterator().next();
      Function<Tree, String> javadoc =
          tree -> prose(trees.getDocComment(trees.getPath(unit, tree)));
      var type = (ClassTree) unit.getTypeDecls().get(0);
      String[] about = javadoc.apply(type).split("\\.( |$)", 2);
      var text =
          new StringBuilder(
              "\n"
                  + level
                  + " "
                  + about[0]
                  + "\n\n"
                  + (about[1].isEmpty() ? "" : about[1] + "\n\n"));
      text.append("| Function | Result | Example | Gives |\n|---|---|---|---|\n");
      for (Tree member : type.getMembers()) {
        for (Method method : declaredIn(family)) {
          if (member instanceof MethodTree tree
              && examples(tree).contains(method.getAnnotation(PplFunction.class).example())) {
            text.append(row(method, javadoc.apply(member)));
          }
        }
      }
      return text.toString();
    }
  }

  private static List<Object> examples(MethodTree method) {
    return method.getModifiers().getAnnotations().stream()
        .flatMap(annotation -> annotation.getArguments().stream())
        .filter(
            argument ->
                argument instanceof AssignmentTree named
                    && named.getVariable().toString().equals("example"))
        .map(argument -> ((LiteralTree) ((AssignmentTree) argument).getExpression()).getValue())
        .toList();
  }

  private static String row(Method method, String description) {
    PplFunction declared = method.getAnnotation(PplFunction.class);
    String aliases =
        declared.aliases().length == 0
            ? ""
            : "<br>also `" + String.join("`, `", declared.aliases()) + "`";
    return Stream.of(
            "`" + new Overload(method).signature(declared.name()) + "`" + aliases,
            description,
            "`" + declared.example() + "`",
            "`" + declared.gives() + "`")
        .map(cell -> cell.replace("|", "\\|"))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  private static String prose(String javadoc) {
    return javadoc
        .strip()
        .replaceAll("\\s+", " ")
        .replaceAll("\\{@code ([^}]*)}", "`$1`")
        .replaceAll("</?code>", "`")
        .replace(" <p>", "\n\n");
  }
}
