package io.pplflink.internal.schema;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the rest of a query can see of the rows at one step. Whatever it does not ask for may be
 * left out without changing the result.
 *
 * @param names the fields that are read by name, as keys or paths
 * @param patterns the fields that are read by pattern; only these need a map
 * @param order whether the order of the rows can be seen
 * @param time whether the event time is used
 */
public record Requirement(Set<String> names, Set<Glob> patterns, boolean order, boolean time)
    implements Serializable {
  public static final Requirement NONE = new Requirement(Set.of(), Set.of(), false, false);
  public static final Requirement ALL = NONE.plus(Glob.ALL);

  // A name of n parts can be spelled in 2^(n-1) ways; past this depth its value is read whole.
  private static final int DEEPEST_PRUNED_PATH = 8;

  public Requirement {
    names = Collections.unmodifiableSet(new TreeSet<>(names));
    patterns =
        Collections.unmodifiableSet(
            new LinkedHashSet<>(patterns.contains(Glob.ALL) ? Set.of(Glob.ALL) : patterns));
  }

  public static Requirement of(String... names) {
    return new Requirement(Set.copyOf(List.of(names)), Set.of(), false, false);
  }

  /** What any of them needs. Adding up thousands one by one would take quadratic time. */
  public static Requirement allOf(List<Requirement> parts) {
    Set<String> names = new HashSet<>();
    Set<Glob> patterns = new LinkedHashSet<>();
    for (Requirement part : parts) {
      names.addAll(part.names);
      patterns.addAll(part.patterns);
    }
    return new Requirement(
        names,
        patterns,
        parts.stream().anyMatch(Requirement::order),
        parts.stream().anyMatch(Requirement::time));
  }

  public Requirement plus(Requirement other) {
    return new Requirement(
        union(names, other.names),
        union(patterns, other.patterns),
        order || other.order,
        time || other.time);
  }

  public Requirement plus(String name) {
    return plus(of(name));
  }

  public Requirement plus(Glob glob) {
    return glob.isExact()
        ? plus(glob.toString())
        : plus(new Requirement(Set.of(), Set.of(glob), false, false));
  }

  public Requirement withOrder(boolean seen) {
    return new Requirement(names, patterns, seen, time);
  }

  public Requirement withTime(boolean used) {
    return new Requirement(names, patterns, order, used);
  }

  /** Only what is asked about order and time. */
  public Requirement withoutFields() {
    return new Requirement(Set.of(), Set.of(), order, time);
  }

  /** Only what is asked about the fields whose names pass; patterns stay. */
  public Requirement onlyNames(Predicate<String> kept) {
    return new Requirement(
        names.stream().filter(kept).collect(Collectors.toSet()), patterns, order, time);
  }

  /**
   * The top-level keys in which the names, and the children that patterns ask for, can be found.
   */
  public Set<String> keys() {
    Set<String> keys = new TreeSet<>();
    names.forEach(name -> keys.addAll(Names.candidateKeys(name)));
    patterns.forEach(pattern -> keys.addAll(pattern.parentKeys()));
    return keys;
  }

  /** Whether any part of the value of this top-level key can be seen. */
  public boolean touches(String key) {
    return needsWhole(key) || names.stream().anyMatch(name -> Names.isBelow(name, key));
  }

  /** Whether assigning or removing this name can be seen. */
  public boolean overlaps(String name) {
    return Names.candidateKeys(name).stream().anyMatch(this::touches);
  }

  /** Whether every part of the value of this key can be seen. */
  public boolean needsWhole(String key) {
    return names.contains(key)
        || patterns.stream()
            .anyMatch(pattern -> pattern.contains(key) || pattern.parentKeys().contains(key));
  }

  /**
   * What is needed of the objects in this key's value, be it one or arrays of them. Values that are
   * not objects are always kept, because a read stops at the first key that exists.
   */
  public Requirement under(String key) {
    Set<String> rest =
        names.stream()
            .filter(name -> Names.isBelow(name, key))
            .map(name -> Names.below(name, key))
            .collect(Collectors.toSet());
    boolean tooDeep =
        rest.stream().anyMatch(name -> Names.candidateKeys(name).size() > DEEPEST_PRUNED_PATH);
    return tooDeep || needsWhole(key) ? ALL : new Requirement(rest, Set.of(), false, false);
  }

  /** What is needed before {@code name} is given a value that is computed from {@code reads}. */
  public Requirement beforeAssigning(String name, Requirement reads) {
    if (!overlaps(name)) {
      return this;
    }
    // Where a dotted name goes depends on which of its keys the row has.
    return (name.contains(".") ? plus(name) : onlyNames(other -> !other.equals(name))).plus(reads);
  }

  /** What is needed before a projection that makes a top-level key of each name and match. */
  public Requirement beforeKeeping(List<Glob> kept) {
    List<Requirement> before = new ArrayList<>(List.of(withoutFields()));
    Set<String> keys = keys();
    for (Glob item : kept) {
      for (String key : keys) {
        if (item.contains(key)) {
          before.add(of(key));
        }
      }
      for (Glob pattern : patterns) {
        if (item.mayOverlap(pattern)) {
          before.add(NONE.plus(item.equals(Glob.ALL) ? pattern : item));
        }
      }
    }
    return allOf(before);
  }

  /** What is needed before the matches of one pattern get the names of another. */
  public Requirement beforeRenaming(Glob from, Glob to) {
    if (patterns.stream().anyMatch(to::mayOverlap)) {
      return plus(from);
    }
    Requirement before = this;
    for (String key : keys()) {
      List<String> captured = to.capture(key);
      if (captured != null) {
        // With several stars, more than one old name can turn into this key.
        before = to.stars() == 1 ? before.plus(from.fill(captured)) : before.plus(from);
      }
    }
    return before;
  }

  @Override
  public String toString() {
    String fields =
        Stream.concat(names.stream().map(Names::display), patterns.stream().map(Glob::toString))
            .collect(Collectors.joining(", "));
    return (fields.isEmpty() ? "no fields" : fields)
        + (order ? "; row order" : "")
        + (time ? "; event time" : "");
  }

  private static <T> Set<T> union(Set<T> first, Set<T> second) {
    Set<T> both = new LinkedHashSet<>(first);
    both.addAll(second);
    return both;
  }
}
