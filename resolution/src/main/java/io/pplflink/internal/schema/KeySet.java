package io.pplflink.internal.schema;

import java.io.Serializable;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A set of top-level keys, which may be endless. */
public sealed interface KeySet extends Serializable
    permits Glob, KeySet.AnyOf, KeySet.Both, KeySet.Without {
  static KeySet none() {
    return new AnyOf(List.of());
  }

  boolean contains(String key);

  /** The keys that are in any of the sets. */
  static KeySet anyOf(Collection<? extends KeySet> sets) {
    Set<KeySet> members = new LinkedHashSet<>();
    sets.forEach(set -> members.addAll(set instanceof AnyOf any ? any.members() : List.of(set)));
    if (members.contains(Glob.ALL)) {
      return Glob.ALL;
    }
    return members.size() == 1 ? members.iterator().next() : new AnyOf(List.copyOf(members));
  }

  default KeySet or(KeySet other) {
    return anyOf(List.of(this, other));
  }

  default KeySet and(KeySet other) {
    if (isNone() || other.equals(Glob.ALL)) {
      return this;
    }
    return other.isNone() || equals(Glob.ALL) ? other : new Both(this, other);
  }

  default KeySet without(KeySet other) {
    return isNone() || other.equals(Glob.ALL) ? none() : new Without(this, other);
  }

  /** Whether this is plainly empty. */
  default boolean isNone() {
    return this instanceof AnyOf any && any.members().isEmpty();
  }

  /** A union. */
  record AnyOf(List<KeySet> members) implements KeySet {
    @Override
    public boolean contains(String key) {
      for (KeySet member : members) {
        if (member.contains(key)) {
          return true;
        }
      }
      return false;
    }
  }

  /** An intersection. */
  record Both(KeySet first, KeySet second) implements KeySet {
    @Override
    public boolean contains(String key) {
      return second.contains(key) && first.contains(key);
    }
  }

  /** A difference. */
  record Without(KeySet kept, KeySet removed) implements KeySet {
    @Override
    public boolean contains(String key) {
      return !removed.contains(key) && kept.contains(key);
    }
  }
}
