package io.pplflink.internal.format;

import io.pplflink.internal.format.logfmt.Logfmt;
import java.util.List;
import java.util.regex.Pattern;

/** What the first lines of a file say about it. */
public record LineSample(boolean isText, boolean isLog, boolean stateful) {
  private static final Pattern JSON_LINE = Pattern.compile("\\s*+\\{\\s*+([\"'}]|$)");
  private static final Pattern PREFIXED_JSON_LINE = Pattern.compile("[^\"{]++\\{\\s*+\"");

  public static LineSample of(String head) {
    if (head.isBlank() || head.lines().anyMatch(line -> JSON_LINE.matcher(line).lookingAt())) {
      return new LineSample(false, false, false);
    }
    List<String> lines = head.lines().filter(line -> !line.isBlank()).toList();
    long prefixed =
        lines.stream().filter(line -> PREFIXED_JSON_LINE.matcher(line).lookingAt()).count();
    long pairs = lines.stream().filter(line -> Logfmt.allPairs(line) != null).count();
    return new LineSample(Math.max(prefixed, pairs) * 4 < lines.size(), false, false);
  }

  public boolean mayBeTable() {
    return isText;
  }
}
