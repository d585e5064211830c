package io.pplflink.internal.function.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.binding.Expressions;
import io.pplflink.internal.function.PplFunction;
import io.pplflink.internal.function.aggregate.Aggregator;
import io.pplflink.internal.value.Conversions;
import io.pplflink.internal.value.ValueCodec;
import io.pplflink.internal.value.Values;
import java.io.IOException;
import java.lang.reflect.Method;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class FunctionReferenceTest {
  @TestFactory
  Stream<DynamicTest> eachExampleGivesWhatItSays() {
    return declarations()
        .map(
            method -> {
              PplFunction declared = method.getAnnotation(PplFunction.class);
              return DynamicTest.dynamicTest(
                  declared.example(),
                  () -> {
                    var expressions = new Expressions();
                    Object value =
                        method.getReturnType() == Aggregator.class
                            ? expressions.aggregate(declared.example(), FunctionReference.ROWS)
                            : expressions.evaluate(declared.example());
                    assertThat(value == null ? "null" : Values.text(value))
                        .as(declared.example())
                        .isEqualTo(declared.gives());
                    assertThat(expressions.errors()).isEmpty();
                  });
            });
  }

  @Test
  void overloadsOfOneNameShareAClass() {
    for (FunctionFamilies catalog : List.of(Functions.SCALARS, Functions.AGGREGATES)) {
      assertThat(
              catalog.families().stream()
                  .flatMap(family -> new FunctionFamilies(List.of(family)).names().stream()))
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void noValueMakesAFunctionThrowOrLeaveItsType() {
    List<String> values =
        List.of(
            "null",
            "true",
            "0",
            "-1",
            "3",
            "9223372036854775807",
            "-9223372036854775808",
            "123456789012345678901234567890",
            "1e308",
            "-0.5",
            "''",
            "'x'",
            "'%'",
            "'(['",
            "'1e999'",
            "'9999-12-31 23:59:59'",
            "'10:20'",
            "'::1'",
            "[]",
            "[null, [1], 'a']",
            "{'a': {}}");
    var random = new Random(1);
    var expressions = new Expressions();
    int calls = 0;
    for (String name : Functions.SCALARS.names()) {
      for (String arguments :
          List.of(
              "a",
              "a, b",
              "a, b, c",
              "day, a, b",
              "day, a",
              "a, 'hex'",
              "a, x -> x + b",
              "a, b, (x, y) -> x * y")) {
        String call = name + "(" + arguments + ")";
        Expr bound;
        try {
          bound = expressions.bind(call);
        } catch (PplException notItsSignature) {
          continue;
        }
        for (int i = 0; i < 25; i++, calls++) {
          String record =
              Stream.of("a", "b", "c")
                  .map(key -> "'" + key + "': " + values.get(random.nextInt(values.size())))
                  .collect(Collectors.joining(", ", "{", "}"));
          Object result = expressions.evaluate(bound, record);
          assertThat(ValueCodec.decode(ValueCodec.encode(result)))
              .as(call + record)
              .isEqualTo(result);
          if (result != null && !(result instanceof BigInteger)) {
            assertThat(Conversions.convert(result, bound.type(), ZoneOffset.UTC))
                .as(call + record)
                .isEqualTo(result);
          }
        }
      }
    }
    assertThat(calls).isGreaterThan(3000);
  }

  @Test
  void referenceIsUpToDate() throws IOException {
    Path page = FunctionReference.ROOT.resolve("docs/functions.md");
    String generated = FunctionReference.markdown();
    if (System.getProperty("update.docs") != null) {
      Files.writeString(page, generated);
    }
    assertThat(page).as("refresh it with -Dupdate.docs").content(UTF_8).isEqualTo(generated);
    assertThat(generated.lines().filter(line -> line.matches("\\| `\\w+\\(.*")))
        .hasSize((int) declarations().count());
  }

  private static Stream<Method> declarations() {
    return Stream.of(Functions.SCALARS, Functions.AGGREGATES)
        .flatMap(catalog -> catalog.families().stream())
        .flatMap(family -> FunctionReference.declaredIn(family).stream());
  }
}
