package io.pplflink.internal.opensearch;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.runtime.FinalFailures;
import io.pplflink.spi.Options;
import java.io.Serializable;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The name of an index, in which a pattern in braces stands for the start of the window, in UTC.
 */
record IndexName(String template) implements Serializable {
  private static final Pattern DATE = Pattern.compile("\\{([^{}]+)}");
  private static final Pattern VALID =
      Pattern.compile("[^-_+\\p{Lu}\\s\\\\/*?\"<>|,#:{}][^\\p{Lu}\\s\\\\/*?\"<>|,#:{}]*");

  static IndexName read(Options options) {
    var name = new IndexName(options.requiredText("index"));
    if (DATE.matcher(name.template)
        .results()
        .anyMatch(
            date ->
                date.group(1).contains("D")
                    || (date.group(1).contains("Y") && !date.group(1).contains("w")))) {
      throw options
          .error("index", "in a date, Y is the year of the week and D the day of the year")
          .withHint("write {yyyy.MM.dd}");
    }
    try {
      if (VALID.matcher(name.at(Instant.EPOCH)).matches()) {
        return name;
      }
    } catch (IllegalArgumentException | DateTimeException e) {
      throw options.error("index", "expected a pattern such as {yyyy.MM.dd} in the braces");
    }
    throw options.error(
        "index",
        "a name is in lower case, does not start with - _ or +, and has no space or any of \\ / * ? \" < > | , # :");
  }

  /** The index of a window's rows. Fails if the name has a date, and there is no window. */
  String of(Optional<Instant> windowStart) {
    if (windowStart.isEmpty() && DATE.matcher(template).find()) {
      throw FinalFailures.ending(
          PplException.runtime(
                  "the index '" + template + "' is named by the window, and the rows are in none",
                  null)
              .withHint("add '| window 1m' to the query, or 'window: 1m' to the sink"));
    }
    return windowStart.map(this::at).orElse(template);
  }

  private String at(Instant start) {
    return DATE.matcher(template)
        .replaceAll(
            date ->
                Matcher.quoteReplacement(
                    DateTimeFormatter.ofPattern(date.group(1), Locale.ROOT)
                        .format(start.atZone(ZoneOffset.UTC))));
  }
}
