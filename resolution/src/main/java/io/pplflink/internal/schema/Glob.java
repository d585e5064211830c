package io.pplflink.internal.schema;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A name in which {@code *} stands for any text. With no star it matches only itself.
 *
 * @param literals the text around the stars: one more than there are stars
 */
public record Glob(List<String> literals) implements KeySet {
  public static final Glob ALL = of("*");

  public Glob {
    literals = List.copyOf(literals);
  }

  public static Glob of(String pattern) {
    return new Glob(List.of(pattern.split("\\*", -1)));
  }

  /** Matches just this name, stars and all. */
  public static Glob exactly(String name) {
    return new Glob(List.of(name));
  }

  public int stars() {
    return literals.size() - 1;
  }

  public boolean isExact() {
    return stars() == 0;
  }

  @Override
  public boolean contains(String key) {
    return isExact() ? head().equals(key) : !Names.isHidden(key) && match(key, null);
  }

  /**
   * What each star stands for in the text, each as short as it can be; null if it does not match.
   */
  public @Nullable List<String> capture(String text) {
    List<String> captured = new ArrayList<>(stars());
    return (isExact() ? head().equals(text) : match(text, captured)) ? captured : null;
  }

  /** The text with these in place of the stars. */
  public String fill(List<String> captured) {
    var text = new StringBuilder(head());
    for (int i = 0; i < stars(); i++) {
      text.append(captured.get(i)).append(literals.get(i + 1));
    }
    return text.toString();
  }

  /**
   * The keys whose children this can match, longest first: {@code a.b} and {@code a} for {@code
   * a.b.c*}.
   */
  public List<String> parentKeys() {
    List<String> keys = Names.candidateKeys(head());
    return keys.subList(1, keys.size());
  }

  /** What this asks of the children of one of its {@link #parentKeys}. */
  public Glob below(String parentKey) {
    List<String> rest = new ArrayList<>(literals);
    rest.set(0, Names.below(head(), parentKey));
    return new Glob(rest);
  }

  /** This pattern with literal text in front. */
  public Glob prefixed(String prefix) {
    List<String> longer = new ArrayList<>(literals);
    longer.set(0, prefix + head());
    return new Glob(longer);
  }

  /** False only if no name can match both. */
  public boolean mayOverlap(Glob other) {
    if (isExact() || other.isExact()) {
      return isExact() ? other.contains(head()) : contains(other.head());
    }
    return (head().startsWith(other.head()) || other.head().startsWith(head()))
        && (tail().endsWith(other.tail()) || other.tail().endsWith(tail()));
  }

  @Override
  public String toString() {
    return String.join("*", literals);
  }

  private String head() {
    return literals.get(0);
  }

  private String tail() {
    return literals.get(stars());
  }

  private boolean match(String text, @Nullable List<String> captured) {
    int at = head().length();
    int end = text.length() - tail().length();
    if (end < at || !text.startsWith(head()) || !text.endsWith(tail())) {
      return false;
    }
    for (int i = 1; i < stars(); i++) {
      String literal = literals.get(i);
      int found = text.indexOf(literal, at);
      if (found < 0 || found + literal.length() > end) {
        return false;
      }
      if (captured != null) {
        captured.add(text.substring(at, found));
      }
      at = found + literal.length();
    }
    if (captured != null) {
      captured.add(text.substring(at, end));
    }
    return true;
  }
}
