package io.pplflink.internal.regex;

import io.pplflink.internal.row.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * A Java regular expression whose work on one text is bounded, so that no line can stall a job.
 * Unlike Java's, its groups may have any name, such as {@code (?<http.status_code>...)}. One thread
 * uses it at a time.
 */
public final class Regex {
  private final GroupNames groups;
  private final MeteredText input;
  private final Matcher matcher;

  /** Java finds a plain text many times as fast as a pattern. */
  private final String prefix;

  /** A match was given up. */
  public static final class TooMuchWork extends RuntimeException {
    public TooMuchWork(String message) {
      super(message, null, false, false);
    }
  }

  private Regex(GroupNames groups, Pattern pattern, Limits limits) {
    this.groups = groups;
    input = new MeteredText(limits.regexSteps());
    matcher = pattern.matcher("");
    prefix = LiteralPrefix.of(pattern.pattern());
  }

  /**
   * Throws {@code IllegalArgumentException}, with a message for users, if the pattern is invalid.
   */
  public static Regex compile(String pattern, Limits limits) {
    var groups = new GroupNames(pattern);
    try {
      return new Regex(groups, Pattern.compile(groups.javaPattern()), limits);
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException("invalid regular expression: " + e.getDescription(), e);
    }
  }

  /** The names of the groups, in the order in which they first open. */
  public List<String> groupNames() {
    return groups.names();
  }

  /** Whether any part of the text matches. */
  public boolean isFoundIn(String text) {
    return text.contains(prefix) && run(text, Matcher::find);
  }

  /** Whether the text starts with a match. */
  public boolean starts(String text) {
    return run(text, Matcher::lookingAt);
  }

  /** The named groups, if the whole text matches; otherwise no match. */
  public List<List<@Nullable String>> matchWhole(String text) {
    return run(text, all -> all.matches() ? List.of(groups.values(all)) : List.of());
  }

  /** The named groups of each of the first matches. A group that took no part is null. */
  public List<List<@Nullable String>> find(String text, int most) {
    if (!text.contains(prefix)) {
      return List.of();
    }
    return run(
        text,
        each -> {
          List<List<@Nullable String>> found = new ArrayList<>();
          while (found.size() < most && each.find()) {
            found.add(groups.values(each));
          }
          return found;
        });
  }

  /**
   * For each named group of the first match, its start and its end, or -1; empty if there is none.
   */
  public List<int[]> offsets(String text) {
    return run(text, first -> first.find() ? groups.offsets(first) : List.of());
  }

  /**
   * Replaces the matches from the first to the last, counted from 1. In the replacement, {@code
   * $1}, {@code \1} and <code>${name}</code> stand for groups, and a backslash makes any other
   * character literal.
   */
  public String replace(String text, String replacement, int first, int last) {
    return run(
        text,
        each -> {
          var result = new StringBuilder();
          int copied = 0;
          for (int count = 1; count <= last && each.find(); count++) {
            if (count < first) {
              continue;
            }
            int before = result.append(text, copied, each.start()).length();
            expand(replacement, each, result);
            input.spend(result.length() - before);
            copied = each.end();
          }
          return result.append(text, copied, text.length()).toString();
        });
  }

  private void expand(String replacement, Matcher match, StringBuilder out) {
    int at = 0;
    while (at < replacement.length()) {
      char c = replacement.charAt(at++);
      char next = at < replacement.length() ? replacement.charAt(at) : ' ';
      if ((c == '$' || c == '\\') && isDigit(next)) {
        int group = replacement.charAt(at++) - '0';
        while (at < replacement.length()
            && isDigit(replacement.charAt(at))
            && group * 10 + replacement.charAt(at) - '0' <= match.groupCount()) {
          group = group * 10 + replacement.charAt(at++) - '0';
        }
        if (group > match.groupCount()) {
          throw new IllegalArgumentException("the pattern has no group " + group);
        }
        out.append(Objects.toString(match.group(group), ""));
      } else if (c == '$' && next == '{' && replacement.indexOf('}', at) > 0) {
        String name = replacement.substring(at + 1, replacement.indexOf('}', at));
        if (!groups.names().contains(name)) {
          throw new IllegalArgumentException("the pattern has no group '" + name + "'");
        }
        out.append(Objects.toString(groups.values(match).get(groups.names().indexOf(name)), ""));
        at += name.length() + 2;
      } else {
        out.append(c == '\\' && at < replacement.length() ? replacement.charAt(at++) : c);
      }
    }
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private <T> T run(String text, Function<Matcher, T> work) {
    try {
      return work.apply(matcher.reset(input.reset(text)));
    } catch (StackOverflowError e) {
      // Java matches a repeated group by recursion, one level for each repetition.
      throw new TooMuchWork(
          "the regular expression repeats a group too often on a text of "
              + text.length()
              + " characters; a character class or a possessive group, such as (a|b)*+, has no such limit");
    }
  }
}
