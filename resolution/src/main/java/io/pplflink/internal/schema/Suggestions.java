package io.pplflink.internal.schema;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds what someone meant by a name that does not exist. */
public final class Suggestions {
  private static final int MOST_SUGGESTED = 3;
  private static final int MOST_LISTED = 12;
  private static final int LONGEST_COMPARED = 100;

  private Suggestions() {}

  /** A hint with the nearest names or, if none is near and they are few, with all of them. */
  public static @Nullable String hint(String name, Collection<String> known) {
    List<String> near = nearest(name, known);
    if (!near.isEmpty()) {
      return "did you mean " + quoted(near, " or ") + "?";
    }
    return known.isEmpty() || known.size() > MOST_LISTED
        ? null
        : "known here: " + quoted(known, ", ");
  }

  /** A hint with the nearest names, if any is near, and with all of them. */
  public static String hintWithAll(String name, Collection<String> known) {
    String all = known.isEmpty() ? "nothing can be set here" : "known here: " + quoted(known, ", ");
    List<String> near = nearest(name, known);
    return near.isEmpty() ? all : "did you mean " + quoted(near, " or ") + "? " + all;
  }

  /** The known names that are the fewest typing mistakes away, if those are few. */
  public static List<String> nearest(String name, Collection<String> known) {
    if (name.length() > LONGEST_COMPARED) {
      return List.of();
    }
    int allowed = Math.min(name.length() - 1, 1 + name.length() / 4);
    SortedMap<Integer, SortedSet<String>> byDistance = new TreeMap<>();
    for (String other : known) {
      int edits = other.length() > LONGEST_COMPARED ? Integer.MAX_VALUE : distance(name, other);
      if (edits <= allowed) {
        byDistance.computeIfAbsent(edits, unused -> new TreeSet<>()).add(other);
      }
    }
    return byDistance.values().stream()
        .limit(1)
        .flatMap(Set::stream)
        .limit(MOST_SUGGESTED)
        .toList();
  }

  private static String quoted(Collection<String> names, String separator) {
    return names.stream().map(name -> "'" + name + "'").collect(Collectors.joining(separator));
  }

  /** Edit distance, ignoring case, in which swapping two neighbours is one edit. */
  private static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
