package io.pplflink.internal.format;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.row.FieldAccess;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.metrics.Notices;
import io.pplflink.internal.value.Durations;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.Missing;
import io.pplflink.internal.value.StampCache;
import io.pplflink.internal.value.TimePattern;
import io.pplflink.internal.value.Times;
import io.pplflink.internal.value.Values;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the event time among the fields of a record. */
final class EventTimeReader {
  /** The time of a batch of OpenTelemetry's logs that is read as plain JSON. */
  private static final String OF_BATCH = "resourceLogs.scopeLogs.logRecords.timeUnixNano";

  /**
   * Where other programs keep the time. Some of these names have other uses, so a value counts only
   * if it has a time of day.
   */
  static final List<String> OTHER_FIELDS =
      List.of(
          "t.$date",
          "__REALTIME_TIMESTAMP",
          "@t",
          "_time",
          "Timestamp",
          "Time",
          "eventTime",
          "event_time",
          "datetime",
          "date",
          "asctime",
          "timeMillis",
          "time_iso8601",
          "time_local",
          "start_time",
          "TimeGenerated",
          "requestReceivedTimestamp",
          OF_BATCH,
          "t");

  /** A number that would be an earlier time is a duration or a count. */
  private static final int EARLIEST_YEAR_OF_A_NUMBER = 1980;

  private final List<String> names;
  private final FieldAccess[] fields;
  private final boolean isNamed;
  private final ZoneId zone;
  private final StampCache stamps = new StampCache();
  private final @Nullable TimePattern pattern;
  private boolean warnedOfBatch;

  EventTimeReader(RecordSettings settings, Layout layout) {
    names = fieldsOf(settings);
    fields = names.stream().map(name -> new FieldAccess(layout, name)).toArray(FieldAccess[]::new);
    isNamed = settings.timeField() != null;
    zone = settings.zone();
    pattern = settings.timeFormat() == null ? null : TimePattern.of(settings.timeFormat());
  }

  /** The fields that it looks at, in that order. */
  static List<String> fieldsOf(RecordSettings settings) {
    return settings.timeField() != null
        ? settings.timeFields()
        : Stream.concat(settings.timeFields().stream(), OTHER_FIELDS.stream()).toList();
  }

  /** Gives the row its time or, if it has none, the reason. */
  void stamp(Row row, long timeIfNone) {
    int passedOver = -1;
    for (int i = 0; i < fields.length; i++) {
      Object value = valueOf(row, i);
      long known = value instanceof String text ? stamps.millis(text) : StampCache.UNKNOWN;
      if (known != StampCache.UNKNOWN) {
        row.time = known;
        return;
      } else if (value != null) {
        LocalDateTime time = read(row, i, value);
        if (time != null && (isNamed || isPlausible(i, value, time))) {
          row.time = Times.toMillis(time);
          if (value instanceof String text) {
            stamps.learn(text, row.time);
          }
          if (!isNamed && !warnedOfBatch && names.get(i).equals(OF_BATCH)) {
            warnedOfBatch = true;
            Notices.warn(
                "each record is a batch of OTLP logs, and has the time of its first; the format otlp gives a row for each log record");
          }
          return;
        }
        passedOver = passedOver < 0 ? i : passedOver;
      }
    }
    if (passedOver >= 0) {
      fallBack(row, passedOver, timeIfNone);
    } else if (isNamed) {
      row.time = Row.NO_TIME;
      row.timeFault =
          "a record has no '"
              + names.get(0)
              + "', which is the source's time_field; for a field that the query makes, write eval @timestamp = "
              + names.get(0);
    } else {
      row.time = timeIfNone;
    }
  }

  /** No field gave a plausible time, and this is the first that has a value. */
  private void fallBack(Row row, int field, long timeIfNone) {
    Object value = requireNonNull(valueOf(row, field));
    String name = names.get(field);
    boolean isDuration = !isNamed && name.equals("time") && isAmount(value);
    boolean isOther = field >= RecordSettings.DEFAULT_TIME_FIELDS.size();
    LocalDateTime time = read(row, field, value);
    if (isDuration || isOther) {
      row.time = timeIfNone;
    } else {
      // A field that calls itself a timestamp may count from zero, as test data does.
      row.time = time == null ? Row.NO_TIME : Times.toMillis(time);
    }
    if (row.time == Row.NO_TIME) {
      row.timeFault =
          time == null && !isDuration
              ? Times.whyUnreadable(value, name)
              : "'"
                  + name
                  + "' is "
                  + JsonOutput.PLAIN.text(value)
                  + ", which does not look like the record's time; name the right field as the source's time_field";
    }
  }

  private static boolean isAmount(Object value) {
    return Values.exactNumber(value) != null
        || (value instanceof String text && text.indexOf(':') < 0 && Durations.parse(text) != null);
  }

  private @Nullable Object valueOf(Row row, int field) {
    Object value = fields[field].get(row);
    // A batch of events, as OpenTelemetry writes, has the time of its first.
    return !Values.isPlain(value) && value instanceof List<?> all && !all.isEmpty()
        ? all.get(0)
        : Missing.orNull(value);
  }

  private @Nullable LocalDateTime read(Row row, int field, Object value) {
    LocalDateTime time =
        pattern != null && Values.isPlain(value) ? pattern.read(Values.text(value), zone) : null;
    time = time == null ? Times.read(value, zone) : time;
    if (time == null && !isNamed && names.get(field).equals("time")) {
      // Firewalls and W3C logs keep the day apart from the time of day.
      Object day = valueOf(row, names.indexOf("date"));
      return day == null ? null : read(row, 0, Values.text(day) + " " + Values.text(value));
    }
    return time;
  }

  private boolean isPlausible(int field, Object value, LocalDateTime time) {
    if (time.getYear() < EARLIEST_YEAR_OF_A_NUMBER && Values.exactNumber(value) != null) {
      return false;
    }
    return field < RecordSettings.DEFAULT_TIME_FIELDS.size()
        || pattern != null
        || !Times.isDateOnly(value);
  }
}
