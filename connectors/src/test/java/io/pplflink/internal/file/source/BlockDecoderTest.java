package io.pplflink.internal.file.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.format.Formats;
import io.pplflink.internal.format.RecordSettings;
import io.pplflink.internal.format.SourceFormat;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.OnMalformed;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.source.ReadRequest;
import io.pplflink.internal.step.Filter;
import io.pplflink.internal.step.Stage;
import io.pplflink.internal.step.Step;
import io.pplflink.internal.step.window.AssignWindows;
import io.pplflink.internal.step.window.Windows;
import io.pplflink.spi.FormatFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BlockDecoderTest {
  private static final Layout FRAME = Layout.of(Schema.OPEN, Requirement.ALL.plus("keep"));

  @TempDir Path folder;
  private final List<Object> rows = new ArrayList<>();
  private final List<Object> deadLetters = new ArrayList<>();
  private final List<String> errors = new ArrayList<>();

  @Test
  void testingTheFilterFirstChangesNeitherRowsNorErrors() throws IOException {
    var random = new Random(3);
    var content = new StringBuilder();
    for (int i = 0; i < 40_000; i++) {
      // Few lines pass at first and then most do, so the pushed-down filter is both used and set
      // aside.
      boolean keep = random.nextInt(10) < (i < 3000 ? 1 : 9);
      String number = random.nextInt(50) == 0 ? "\"x\"" : String.valueOf(i);
      content.append("{\"keep\":").append(keep).append(",\"n\":").append(number);
      content.append(random.nextInt(50) == 0 ? ",\"cut\n" : ",\"more\":[1]}\n");
    }
    RecordSettings typed = RecordSettings.DEFAULT.withFields(Map.of("n", BasicType.INT));
    var filter = new Filter(FieldRead.of("keep", Schema.OPEN));
    assertThat(FilterPushdown.of(typed, reading(filter), (kind, what) -> {})).isNotNull();
    assertThat(FilterPushdown.of(typed, reading(Step.Unchanged.ROWS, filter), (kind, what) -> {}))
        .isNull();

    decode(content.toString().getBytes(UTF_8), typed, reading(Step.Unchanged.ROWS, filter));
    List<Object> plainRows = List.copyOf(rows);
    List<String> plainErrors = List.copyOf(errors);
    decode(content.toString().getBytes(UTF_8), typed, reading(filter));

    assertThat(rows).hasSizeGreaterThan(30_000).isEqualTo(plainRows);
    assertThat(errors).hasSizeGreaterThan(1000).isEqualTo(plainErrors);
  }

  @Test
  void recordsThatAreMalformedOrHaveNoTimeAreDeadLettersWithTheirOrigin() throws IOException {
    var windows =
        new AssignWindows(new Windows.Fixed(1000, 1000), FieldRead.of("ts", Schema.OPEN), false);
    decode(
        "{\"ts\":1}\n{\"ts\":\"soon\"}\noops".getBytes(UTF_8),
        RecordSettings.DEFAULT.withOnMalformed(OnMalformed.DEAD_LETTER),
        reading(windows));

    assertThat(rows).hasSize(1);
    assertThat(deadLetters)
        .containsExactly(
            letter(
                "timeless",
                "not a time: \"soon\"; str_to_date reads other spellings",
                2,
                "{\"ts\":\"soon\"}"),
            letter("malformed", "not a JSON object", 3, "oops"));
  }

  @Test
  void noBytesMakeReadingFailOrAMalformedRecordGoUncounted() throws IOException {
    var random = new Random(11);
    List<String> parts =
        List.of(
            "{", "}", "[", "]", "\"", "\\", ",", ";", ":", "=", " ", "\n", "\r", "a", "1", "é",
            "{\"a\":", "a,b\n");
    List<SourceFormat> formats =
        Formats.all().stream()
            .map(FormatFactory::identifier)
            .filter(name -> !name.equals("parquet"))
            .map(Formats::named)
            .toList();
    for (int i = 0; i < 1500; i++) {
      byte[] bytes =
          Stream.generate(() -> parts.get(random.nextInt(parts.size())))
              .limit(1 + random.nextInt(30))
              .collect(Collectors.joining())
              .getBytes(UTF_8);
      bytes[random.nextInt(bytes.length)] ^= (byte) (i % 4 == 0 ? random.nextInt() : 0);
      decode(bytes, RecordSettings.DEFAULT.withFormat(formats.get(i % formats.size())), reading());
      assertThat(rows)
          .as(() -> new String(bytes, UTF_8))
          .filteredOn(row -> row.toString().contains("_error="))
          .hasSameSizeAs(errors);
    }
  }

  private static Map<String, Object> letter(String kind, String reason, int line, String record) {
    return Map.of(
        "kind", kind, "reason", reason, "origin", "app.log, line " + line, "record", record);
  }

  private static ReadRequest reading(Step... steps) {
    Requirement all = Requirement.ALL.withOrder(true);
    List<Stage.Resolved> resolved =
        Stream.of(steps).map(step -> new Stage.Resolved(step, all)).toList();
    return new ReadRequest(
        "test", all.plus("keep"), new Stage(FRAME, resolved, FRAME, Limits.DEFAULT), null);
  }

  private void decode(byte[] content, RecordSettings records, ReadRequest reading)
      throws IOException {
    Stream.of(rows, deadLetters, errors).forEach(List::clear);
    Path file = Files.write(folder.resolve("app.log"), content);
    FileSettings settings = FileSettings.of(records);
    var decoder =
        new BlockDecoder(
            settings,
            reading,
            (kind, what) -> errors.add(what.get()),
            letter -> deadLetters.add(DeadLetters.LAYOUT.fields(letter)),
            row -> rows.add(List.of(FRAME.fields(row), HexFormat.of().formatHex(row.order))));
    var split = new FileSplit(0, "app.log", file.toString(), 0, FileSplit.END);
    try (BlockReader reader = BlockReader.open(split, settings, Limits.DEFAULT)) {
      for (Block block = reader.next(); block != null; block = reader.next()) {
        decoder.decode(block, () -> true);
      }
    }
  }
}
