package io.pplflink.internal.schema;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Field names: their order, their dots, and the ones that the planner keeps for itself. */
public final class Names {
  /** By Unicode code point, which is also the order of UTF-8 bytes. */
  public static final Comparator<String> ORDER = Names::compareCodePoints;

  private static final String HIDDEN = "\0\uFFFF";

  private Names() {}

  /** A key for the planner's own use. No pattern matches it, so no result shows it. */
  public static String hidden(String label) {
    return HIDDEN + label;
  }

  public static boolean isHidden(String key) {
    return key.startsWith(HIDDEN);
  }

  /** The name as {@code explain} shows it. */
  public static String display(String name) {
    return name.replace(HIDDEN, "#");
  }

  /**
   * The keys under which a name can be found, longest first: {@code a.b.c}, {@code a.b}, {@code a}.
   */
  public static List<String> candidateKeys(String name) {
    List<String> keys = new ArrayList<>();
    for (int end = name.length(); end >= 0; end = name.lastIndexOf('.', end - 1)) {
      keys.add(name.substring(0, end));
    }
    return keys;
  }

  /** Whether {@code name} is a path that goes on below {@code key}. */
  public static boolean isBelow(String name, String key) {
    return name.length() > key.length() && name.charAt(key.length()) == '.' && name.startsWith(key);
  }

  /** What is left of a name that {@link #isBelow} the key. */
  public static String below(String name, String key) {
    return name.substring(key.length() + 1);
  }

  private static int compareCodePoints(String a, String b) {
    int shared = Math.min(a.length(), b.length());
    for (int i = 0; i < shared; i++) {
      char x = a.charAt(i);
      char y = b.charAt(i);
      if (x != y) {
        boolean oneIsSurrogate = Character.isSurrogate(x) != Character.isSurrogate(y);
        return oneIsSurrogate ? (Character.isSurrogate(x) ? 1 : -1) : x - y;
      }
    }
    return a.length() - b.length();
  }
}
