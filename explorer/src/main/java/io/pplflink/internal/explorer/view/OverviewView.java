package io.pplflink.internal.explorer.view;

import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.output.text.RecordPrinter;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.value.JsonOutput;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The histogram of all events, and their fields. Of many events, the fields are from a sample. */
public final class OverviewView implements RowView {
  private static final int ALWAYS_PROFILED = 10_000;
  private static final int EXAMPLES = 3;
  private static final int LONGEST_EXAMPLE = 300;

  /**
   * What the events hold.
   *
   * @param profiled how many of them the fields are from
   * @param timeless how many are not in the histogram
   */
  public record Overview(
      long events,
      long profiled,
      List<FieldProfile.Field> fields,
      boolean moreFields,
      EventHistogram.@Nullable Bars histogram,
      long timeless,
      List<String> timelessExamples)
      implements PageUpdate {
    @Override
    public String type() {
      return "overview";
    }
  }

  private final Layout layout;
  private final RecordPrinter records;
  private final EventHistogram histogram = new EventHistogram();
  private final FieldProfile profile = new FieldProfile();
  // Seeded, so that a search gives the same figures again.
  private final SplittableRandom random = new SplittableRandom(1);
  private final List<String> timelessExamples = new ArrayList<>();
  private final Set<String> keys = new HashSet<>();
  private long events;
  private long profiled;
  private double weights;
  private long timeless;
  private long reported = -1;

  /** The histogram reaches the given times, even where it is empty. */
  public OverviewView(ColumnExpansion expansion, List<Long> covered) {
    layout = expansion.layout();
    records = new RecordPrinter(expansion);
    covered.forEach(histogram::cover);
  }

  @Override
  public synchronized void accept(Row row) {
    events++;
    // Later events are taken ever more rarely, and each counts for those that were passed over.
    double weight = bringsNewKey(row) ? 1 : Math.max(1, (double) events / ALWAYS_PROFILED);
    if (random.nextDouble() * weight < 1) {
      profile.add(records.fields(row), weight);
      profiled++;
      weights += weight;
    }
    if (row.time != Row.NO_TIME) {
      histogram.add(row.time, Severity.of(layout, row));
    } else if (timeless++ < EXAMPLES) {
      timelessExamples.add(
          Cell.cut(
              row.timeFault != null ? row.timeFault : JsonOutput.ISO.text(records.fields(row)),
              LONGEST_EXAMPLE));
    }
  }

  /** The one event with a stack trace is what somebody is looking for, so no sample may miss it. */
  private boolean bringsNewKey(Row row) {
    int known = keys.size();
    if (known < FieldProfile.MOST_PATHS) {
      layout.peekEach(row, (key, value) -> keys.add(key));
    }
    return keys.size() > known;
  }

  @Override
  public synchronized List<PageUpdate> news() {
    if (reported == events) {
      return List.of();
    }
    reported = events;
    return List.of(
        new Overview(
            events,
            profiled,
            profile.fields(events / Math.max(1, weights)),
            profile.overflowed(),
            histogram.bars(),
            timeless,
            List.copyOf(timelessExamples)));
  }
}
