package io.pplflink.internal.format;

import io.pplflink.internal.format.log.Stamp;
import io.pplflink.internal.format.log.Stamps;
import io.pplflink.internal.format.logfmt.Logfmt;
import io.pplflink.internal.format.text.Colours;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** What the first lines of a file say about it. */
public final class LineSample {
  private static final Pattern JSON_LINE = Pattern.compile("\\s*+\\{\\s*+([\"'}]|$)");
  private static final Pattern PREFIXED_JSON_LINE = Pattern.compile("[^\"{]++\\{\\s*+\"");
  private static final int LINES_ASKED_ABOUT = 100;

  private final List<String> lines;
  private final boolean hasJsonLine;

  public LineSample(String head) {
    Iterator<String> all =
        head.lines().map(Colours::strip).filter(line -> !line.isBlank()).iterator();
    lines = new ArrayList<>();
    boolean json = false;
    while (!json && all.hasNext()) {
      String line = all.next();
      json = JSON_LINE.matcher(line).lookingAt();
      if (!json) {
        lines.add(line);
      }
    }
    hasJsonLine = json;
  }

  /** Whether no line is JSON, and fewer than a quarter are JSON with a prefix, or are pairs. */
  public boolean isText() {
    return !hasJsonLine
        && 4 * count(line -> PREFIXED_JSON_LINE.matcher(line).lookingAt()) < lines.size()
        && 4 * count(line -> Logfmt.allPairs(line) != null) < lines.size();
  }

  /** Whether it has the header or the lines of a format in which a line depends on earlier ones. */
  public boolean isStateful() {
    return !lines.isEmpty()
        && Formats.all().stream()
            .anyMatch(
                factory ->
                    lines.stream().limit(LINES_ASKED_ABOUT).anyMatch(factory::recognises)
                        && factory.create(GivenOptions.NONE).isStateful());
  }

  /** Whether what looks like a table is only quoted in a log, as SQL is in PostgreSQL's. */
  public boolean isLogAround(char separator) {
    Stamp first = lines.isEmpty() ? null : Stamps.ANY.find(lines.get(0));
    return (first != null && first.start() <= 1)
        || count(line -> line.indexOf(separator) < 0 && Stamps.ANY.find(line) != null) > 2
        || isStateful();
  }

  private long count(Predicate<String> test) {
    return lines.stream().filter(test).count();
  }
}
