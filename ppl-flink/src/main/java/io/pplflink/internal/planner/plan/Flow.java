package io.pplflink.internal.planner.plan;

import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.step.window.Windows;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How the rows of a step come in time.
 *
 * @param endless the source that keeps them from ending, as in "the topic 'logs'"; or null
 * @param timeFields the fields that still hold the event time; empty if the rows have none
 * @param windows the windows whose bounds the rows carry; or null
 * @param scoped whether commands work within each of those windows
 * @param changeKey if each row replaces the last with its key, the names of that key; else null
 */
public record Flow(
    @Nullable String endless,
    List<String> timeFields,
    @Nullable Windows windows,
    boolean scoped,
    @Nullable List<String> changeKey) {

  public static Flow of(RowSource source) {
    return new Flow(
        source.isBounded() ? null : source.describe(), source.timeFields(), null, false, null);
  }

  public boolean isBounded() {
    return endless == null;
  }

  public boolean isChangelog() {
    return changeKey != null;
  }

  public Flow inWindows(@Nullable Windows newWindows, boolean scopesCommands) {
    return new Flow(endless, timeFields, newWindows, scopesCommands, changeKey);
  }

  public Flow withTimeFields(List<String> names) {
    return new Flow(endless, names, windows, scoped, changeKey);
  }

  public Flow changingBy(List<String> key) {
    return new Flow(endless, List.of(), null, false, key);
  }

  /**
   * The flow of these rows mixed with others: it ends if both do, and keeps the windows they share.
   */
  public Flow and(Flow other) {
    boolean sameWindows = Objects.equals(windows, other.windows);
    return new Flow(
        endless == null ? other.endless : endless,
        timeFields,
        sameWindows ? windows : null,
        sameWindows && scoped && other.scoped,
        changeKey);
  }
}
