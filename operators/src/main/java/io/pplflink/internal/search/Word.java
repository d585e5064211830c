package io.pplflink.internal.search;

import java.io.Serializable;

/**
 * One word of a full-text filter, in lower case.
 *
 * @param pattern may hold wildcards
 * @param edits how many characters may be added, dropped, replaced or swapped; {@link #AUTO} to go
 *     by the length
 * @param exactPrefix how many characters at the start no edit may touch
 */
public record Word(Wildcard pattern, int edits, int exactPrefix) implements Serializable {
  public static final int AUTO = -1;

  /** A longer word is matched exactly, since the work grows with the square of its length. */
  private static final int LONGEST_FUZZY = 64;

  public Word {
    int length = pattern.pattern().length();
    edits = edits != AUTO ? edits : length < 3 ? 0 : length < 6 ? 1 : 2;
    edits = length > LONGEST_FUZZY || Wildcard.isIn(pattern.pattern()) ? 0 : edits;
  }

  boolean matches(String found) {
    String wanted = pattern.pattern();
    return pattern.matches(found)
        || (edits > 0
            && Math.abs(found.length() - wanted.length()) <= edits
            && found.regionMatches(0, wanted, 0, Math.min(exactPrefix, wanted.length()))
            && distance(wanted, found) <= edits);
  }

  /** False only if no word of the text matches. */
  boolean mayBeIn(String text) {
    String wanted = pattern.pattern();
    return edits > 0
        || wanted.indexOf('*') >= 0
        || wanted.indexOf('?') >= 0
        || text.contains(wanted);
  }

  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replaced = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replaced, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
