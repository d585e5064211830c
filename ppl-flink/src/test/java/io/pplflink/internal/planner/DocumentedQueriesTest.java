package io.pplflink.internal.planner;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.diagnostic.PplException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the examples in the docs. A {@code jsonl NAME field:type...} block is a source; a {@code
 * ppl} block is a query, a line {@code --}, and its result.
 */
class DocumentedQueriesTest {
  private static final Pattern BLOCK = Pattern.compile("(?s)```(jsonl|ppl)([^\n]*)\n(.*?)\n```");

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> dynamicFields() throws IOException {
    return examplesIn("docs/dynamic-fields.md");
  }

  @TestFactory
  Stream<DynamicTest> commands() throws IOException {
    return examplesIn("docs/commands.md");
  }

  @TestFactory
  Stream<DynamicTest> types() throws IOException {
    return examplesIn("docs/types.md");
  }

  @TestFactory
  Stream<DynamicTest> formats() throws IOException {
    return examplesIn("docs/formats.md");
  }

  private Stream<DynamicTest> examplesIn(String page) throws IOException {
    var queries = new TestQueries(folder);
    List<DynamicTest> examples = new ArrayList<>();
    Matcher block =
        BLOCK.matcher(Files.readString(Path.of(System.getProperty("project.root"), page)));
    while (block.find()) {
      if (block.group(1).equals("jsonl")) {
        List<String> words = List.of(block.group(2).strip().split("[ :]"));
        queries.source(
            words.get(0),
            IntStream.range(0, words.size() / 2)
                .boxed()
                .collect(Collectors.toMap(i -> words.get(2 * i + 1), i -> words.get(2 * i + 2))),
            block.group(3));
      } else {
        List<String> parts = List.of(block.group(3).split("\n--\n"));
        examples.add(
            DynamicTest.dynamicTest(
                parts.get(0),
                () ->
                    assertThat(outcome(queries, parts.get(0)))
                        .as(parts.get(0))
                        .isEqualTo(parts.get(1))));
      }
    }
    assertThat(examples).isNotEmpty();
    return examples.stream();
  }

  private static String outcome(TestQueries queries, String query) {
    try {
      return String.join("\n", queries.runOnFlink(query, 1).lines());
    } catch (PplException e) {
      return "error: " + e.getMessage();
    }
  }
}
