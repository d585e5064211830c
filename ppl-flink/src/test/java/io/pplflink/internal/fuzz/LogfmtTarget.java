package io.pplflink.internal.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.format.Formats;
import io.pplflink.internal.format.Gzip;
import io.pplflink.internal.format.MalformedRecords;
import io.pplflink.internal.format.RecordDecoder;
import io.pplflink.internal.format.RecordSettings;
import io.pplflink.internal.format.SourceFormat;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.value.JsonOutput;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Any bytes give rows whose faults are all counted, and any text can be written as a value. */
public final class LogfmtTarget {
  static final List<String> SEEDS =
      List.of(
          "time=2026-03-01T10:00:05Z level=info msg=\"said \\\"hi\\\"\\n\" n=-1.50e3 zip=007 empty= retry",
          "path=\"C:\\temp\\x\" who=Zoë\r\nid=9223372036854775808 ok=true a.b=1\n",
          "web-1 | {\"a\":1}\n[{\"a\":2},{\"a\":3}]\nlevel=warn\n\tat a.B(B.java:1)");

  private static final Layout LAYOUT = Layout.of(Schema.OPEN, Requirement.ALL);

  private static final List<SourceFormat> FORMATS =
      List.of(Formats.named("logfmt"), SourceFormat.AUTO);

  private LogfmtTarget() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    for (SourceFormat format : FORMATS) {
      List<String> faults = new ArrayList<>();
      List<Map<String, Object>> rows = decode(format, bytes, faults);
      long marked = rows.stream().filter(row -> row.containsKey(RecordDecoder.ERROR)).count();
      // A record may have a key of that name too.
      check(
          marked == faults.size()
              || (marked > faults.size() && text.matches("(?s).*(_error|\\\\u).*")),
          "a fault is not marked",
          text);
      // A message that starts as gzip does is unpacked.
      if (!format.isAuto() && !Gzip.starts(bytes)) {
        long lines =
            text.lines().filter(line -> !line.replaceFirst("^\uFEFF", "").trim().isEmpty()).count();
        check(rows.size() == lines, "not one row for each line", text);
      }
      String written = "before=1 value=" + JsonOutput.PLAIN.text(text) + " after=x";
      check(
          decode(format, written.getBytes(UTF_8), faults)
              .equals(List.of(Map.of("before", 1L, "value", text, "after", "x"))),
          "a quoted value has changed",
          written);
    }
  }

  private static List<Map<String, Object>> decode(
      SourceFormat format, byte[] bytes, List<String> faults) {
    var malformed =
        new MalformedRecords((kind, fault) -> faults.add(fault.get()), () -> "", letter -> {});
    List<Map<String, Object>> rows = new ArrayList<>();
    new RecordDecoder(
            RecordSettings.DEFAULT.withFormat(format),
            Requirement.ALL,
            LAYOUT,
            Limits.DEFAULT,
            malformed)
        .decodeMessage(bytes, Row.NO_TIME, row -> rows.add(LAYOUT.fields(row)));
    return rows;
  }

  private static void check(boolean holds, String otherwise, String input) {
    if (!holds) {
      throw new AssertionError(otherwise + ": " + input);
    }
  }
}
