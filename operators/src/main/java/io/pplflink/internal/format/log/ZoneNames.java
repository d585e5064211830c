package io.pplflink.internal.format.log;

import io.pplflink.internal.value.Times;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names of zones that follow a stamp. */
final class ZoneNames {
  /** These have several meanings, of which only the source's zone can pick one. */
  private static final Set<String> AMBIGUOUS = Set.of("CST", "IST", "AST");

  private ZoneNames() {}

  static boolean isZone(String name) {
    if (name.indexOf('/') > 0) {
      return Regions.ALL.contains(name);
    }
    // Most words here are a level, and are spared the look-up.
    boolean usual =
        name.length() <= 5 && (name.endsWith("T") || name.equals("UTC") || name.equals("MSK"));
    return usual && (AMBIGUOUS.contains(name) || Times.read("2026-01-01 00:00:00 " + name) != null);
  }

  static @Nullable LocalDateTime inUtc(LocalDateTime local, String name, ZoneId zoneOfSource) {
    return name.indexOf('/') > 0
        ? Times.within(inUtc(local, ZoneId.of(name)))
        : Times.read(Times.print(local) + " " + name, zoneOfSource);
  }

  static LocalDateTime inUtc(LocalDateTime local, ZoneId zone) {
    return local.atZone(zone).withZoneSameInstant(ZoneOffset.UTC).toLocalDateTime();
  }

  /** Loaded only if a log names one. */
  private static final class Regions {
    static final Set<String> ALL = ZoneId.getAvailableZoneIds();
  }
}
