package io.pplflink.internal.runtime.metrics;

import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Part;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import java.util.List;
import java.util.Locale;
import org.apache.flink.util.OutputTag;

/**
 * Records that a job could not use. They are rows of a fixed shape, so any sink can write them, and
 * they leave the operator that gave up on them through a side output.
 */
public final class DeadLetters {
  public static final OutputTag<Row> TAG = new OutputTag<>("dead-letters", RowType.INSTANCE);

  private static final List<String> FIELDS = List.of("kind", "reason", "origin", "record");

  public static final Schema SCHEMA =
      Schema.of(
          FIELDS.stream()
              .map(name -> new Part.Column(name, BasicType.STRING, true, true))
              .toList());
  public static final Layout LAYOUT = Layout.of(SCHEMA, Requirement.ALL);

  private DeadLetters() {}

  /**
   * One dead letter.
   *
   * @param origin where the record came from, such as a file and an offset
   * @param record its text, as it came
   */
  public static Row of(ErrorReporter.Kind kind, String reason, String origin, String record) {
    List<String> values = List.of(kind.name().toLowerCase(Locale.ROOT), reason, origin, record);
    Row row = LAYOUT.newRow();
    for (int i = 0; i < values.size(); i++) {
      LAYOUT.put(row, FIELDS.get(i), values.get(i));
    }
    return row;
  }

  /** Whether rows of this layout are a job's own dead letters. */
  @SuppressWarnings("ReferenceEquality") // A query's result can have the same fields.
  public static boolean areIn(Layout layout) {
    return layout == LAYOUT;
  }

  static boolean isOfKind(Row letter, ErrorReporter.Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT).equals(LAYOUT.get(letter, "kind"));
  }

  /** The letter with at most this much of its record, and a reason that says so if it was cut. */
  public static Row shortened(Row letter, int mostCharacters) {
    if (!(LAYOUT.get(letter, "record") instanceof String text) || text.length() <= mostCharacters) {
      return letter;
    }
    Row cut = letter.copy();
    LAYOUT.put(cut, "record", text.substring(0, text.offsetByCodePoints(mostCharacters + 1, -1)));
    LAYOUT.put(
        cut, "reason", LAYOUT.get(letter, "reason") + " (only the start of the record is shown)");
    return cut;
  }
}
