package io.pplflink.internal.runtime.window;

import io.pplflink.internal.runtime.serializer.ByteKey;
import io.pplflink.internal.runtime.serializer.ByteKeySerializer;
import io.pplflink.internal.step.window.Windows;
import io.pplflink.internal.unstable.SavedOperator;
import io.pplflink.internal.value.Keys;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Optional;

/** What the state of a keyed operator shows of the windows that it was kept for. */
public final class SavedWindows {
  private SavedWindows() {}

  /** Whether the operator closed its groups by the watermarks of an endless input. */
  public static boolean closesGroups(SavedOperator saved) {
    return saved.hasOperatorState(ClosedWindows.STATE);
  }

  /**
   * A waiting window that is none of these, in words.
   *
   * @param hasValues whether the keys hold values beside their window, and so start with a hash
   */
  public static Optional<String> otherThan(Windows windows, SavedOperator saved, boolean hasValues)
      throws IOException {
    for (ByteKey key : saved.sampleOfKeys(new ByteKeySerializer())) {
      try {
        ByteBuffer bytes = ByteBuffer.wrap(key.bytes()).position(hasValues ? Integer.BYTES : 0);
        long start = Keys.readInteger(bytes);
        long end = Keys.readInteger(bytes);
        if (!isOneOf(windows, start, end)) {
          return Optional.of(
              "the window from "
                  + Instant.ofEpochMilli(start)
                  + " to "
                  + Instant.ofEpochMilli(end));
        }
      } catch (BufferUnderflowException | IllegalArgumentException noBounds) {
        return Optional.of("groups with no window");
      }
    }
    return Optional.empty();
  }

  private static boolean isOneOf(Windows windows, long start, long end) {
    if (windows instanceof Windows.Fixed fixed) {
      return end - start == fixed.size() && fixed.lastStart(start) == start;
    } else if (windows instanceof Windows.Calendar calendar) {
      return calendar.start(start) == start && calendar.firstEnd(start) == end;
    }
    return end - start >= ((Windows.Session) windows).gap();
  }
}
