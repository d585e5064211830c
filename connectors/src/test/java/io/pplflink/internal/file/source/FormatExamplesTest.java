package io.pplflink.internal.file.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.format.Formats;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.spi.FormatFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs each format's examples, and holds docs/formats.md to them. {@code -Ddocs.update=true}
 * rewrites that page.
 */
class FormatExamplesTest {
  private static final String MARK =
      "<!-- The rest of this page is made from the formats' factories, by FormatExamplesTest. -->\n";

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> exampleGivesItsRows() {
    return Formats.all().stream()
        .flatMap(
            factory ->
                factory.examples().stream()
                    .map(
                        example ->
                            DynamicTest.dynamicTest(
                                factory.identifier(), () -> check(factory, example))));
  }

  private void check(FormatFactory factory, FormatFactory.Example example) throws IOException {
    List<String> keys = new ArrayList<>(List.of("format", factory.identifier()));
    example.options().forEach((key, value) -> keys.addAll(List.of(key, value)));
    List<Map<String, Object>> rows =
        Reads.records(
            Reads.source(
                Files.writeString(folder.resolve("example"), example.input()),
                keys.toArray(String[]::new)));
    if (!example.rows().contains("\"_raw\"")) {
      rows.forEach(row -> row.remove("_raw"));
    }

    assertThat(rows.stream().map(JsonOutput.ISO::text))
        .containsExactlyElementsOf(example.rows().lines().toList());
  }

  @Test
  void pageShowsEveryFormatWithItsExamples() throws IOException {
    Path page = Path.of(System.getProperty("project.root"), "docs", "formats.md");
    String written = Files.readString(page);
    var made = new StringBuilder(written.substring(0, written.indexOf(MARK)) + MARK);
    for (FormatFactory factory :
        Formats.all().stream().sorted(Comparator.comparing(FormatFactory::identifier)).toList()) {
      made.append("\n### ")
          .append(factory.identifier())
          .append("\n\n")
          .append(factory.description().strip())
          .append('\n');
      for (FormatFactory.Example example : factory.examples()) {
        new TreeMap<>(example.options())
            .forEach((key, value) -> made.append("\nWith `" + key + ": " + value + "`:\n"));
        made.append(
            "\n```text\n" + example.input() + "```\n\n```json\n" + example.rows() + "```\n");
      }
    }
    if (Boolean.getBoolean("docs.update")) {
      Files.writeString(page, made);
    }

    assertThat(Files.readString(page)).isEqualTo(made.toString());
  }
}
