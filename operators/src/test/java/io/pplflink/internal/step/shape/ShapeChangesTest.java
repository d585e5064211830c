package io.pplflink.internal.step.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.KeySet;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.step.group.RunningLogic;
import io.pplflink.internal.value.ValueCodec;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ShapeChangesTest {
  private static final Layout LAYOUT = new Layout(List.of("changes", "shape"), KeySet.none());

  /**
   * Version 1 of: the field a was a bigint, and has been absent for one window. Never regenerate
   * it.
   */
  private static final String SAVED = "070404020802026107040702060c626967696e740402";

  private final RunningLogic.Running tracker =
      new ShapeChanges(FieldRead.of("shape", Schema.OPEN), 2, Duration.ZERO, "changes")
          .start(new RowContext(LAYOUT, (kind, description) -> {}, Limits.DEFAULT));

  @Test
  void savedStateGoesOnCountingAbsences() {
    assertThat(
            HexFormat.of()
                .formatHex(
                    ValueCodec.encode(List.of(1L, Map.of("a", List.of(List.of("bigint"), 1L))))))
        .isEqualTo(SAVED);
    tracker.recall(ValueCodec.decode(HexFormat.of().parseHex(SAVED)));
    Row row = LAYOUT.newRow();
    LAYOUT.put(row, "shape", Map.of());
    assertThat(tracker.keep(row)).isTrue();
    assertThat(LAYOUT.get(row, "changes"))
        .isEqualTo(List.of(List.of("a", "gone", List.of("bigint"), List.of())));
  }

  @Test
  void stateOfALaterVersionIsRefused() {
    assertThatThrownBy(() -> tracker.recall(List.of(2L, Map.of())))
        .hasMessageContaining("version 2");
  }
}
