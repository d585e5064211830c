package io.pplflink.internal.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.options.Section;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.source.RowSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigTest {
  @TempDir Path folder;

  @Test
  void readsSourcesSinksAndLimits() throws IOException {
    Config config =
        load(
            """
            sources:
              logs:
                path: ${DIR}/${NAME:-app}.jsonl
                fields: {status: long, no: string}
                on_malformed: dead-letter
                time_field: t.$date
            sinks:
              out: {window: 90s, literal: "$${DIR}"}
            limits: {record_bytes: 2MiB, columns: 50}
            """);
    RowSource logs = config.sources().get("logs");
    assertThat(logs.describe()).contains(folder.resolve("hunter2/app.jsonl").toString());
    assertThat(logs.schema().typeOf("status")).isEqualTo(BasicType.BIGINT);
    assertThat(logs.schema().typeOf("no")).isEqualTo(BasicType.STRING);
    assertThat(logs.timeFields()).containsExactly("t.$date");
    assertThat(config.sinks().get("out").duration("window")).contains(Duration.ofSeconds(90));
    assertThat(config.sinks().get("out").text("literal")).contains("${DIR}");
    assertThat(config.limits().recordBytes()).isEqualTo(2 << 20);
    assertThat(config.limits().recordDepth()).isEqualTo(Limits.DEFAULT.recordDepth());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          source: {}                                  | :2: source: unknown key (did you mean 'sources'? known here: 'sources', 'sinks', 'limits', 'types', 'queries', 'live_queries')
          sources: {a: {path: x, time_feild: t}}      | sources.a.time_feild: unknown key (did you mean 'time_field'? known here: 'path', 'encoding',
          sources: {a: {pth: x}}                      | for 'pth', did you mean 'path'?
          sources: {a: {path: x, format: hunter2}}    | sources.a.format: expected one of
          sources: {a: {path: x, fields: {n: itn}}}   | sources.a.fields.n: unknown type 'itn'
          sources: {a: {path: "${UNSET}"}}            | the environment variable UNSET is not set
          sources: {a: {path: [x]}}                   | sources.a.path: expected a single value
          sources: {a: hunter2}                       | sources.a: expected keys with values
          sources: {a: {path: x}, a: {path: y}}       | the key 'a' is given twice
          limits: {columns: "${DIR}"}                 | limits.columns: expected a whole number
          sinks: {a: {password: *hunter2}}            | :2: not valid YAML
          sinks: {a: {password: "hunter2}}            | not valid YAML
          sinks: &all {a: *all}                       | contains itself
          """)
  void mistakeNamesItsPlaceAndNoValue(String yaml, String message) {
    assertThatThrownBy(() -> load("# A comment.\n" + yaml))
        .isInstanceOf(PplException.class)
        .hasMessageContainingAll("ppl.yaml", message)
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void sourceCanBeGivenAsNameAndPath() {
    assertThat(Config.EMPTY.withSource("logs=-").sources().get("logs").describe())
        .isEqualTo("standard input");
    assertThatThrownBy(() -> Config.EMPTY.withSource("app.log")).hasMessageContaining("NAME=PATH");
  }

  private Config load(String yaml) throws IOException {
    Path file = Files.writeString(folder.resolve("ppl.yaml"), yaml);
    return Config.of(Section.load(file, Map.of("DIR", "hunter2")));
  }
}
