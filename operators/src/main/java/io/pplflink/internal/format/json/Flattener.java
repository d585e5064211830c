package io.pplflink.internal.format.json;

import static io.pplflink.internal.value.Missing.MISSING;

import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.KeySet;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.value.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Adds the scalars of a JSON document to a row, under dotted keys in which {@code {}} marks an
 * array. A key that has a value already gets the new one appended. For one thread.
 */
public final class Flattener {
  // Every scalar repeats the keys above it, so with no bound a row could be quadratic in its text.
  private static final int LONGEST_KEY = 2048;
  private static final int MOST_KNOWN_PLACES = 20_000;

  private final String prefix;
  private final Layout layout;
  private final Set<String> wantedKeys;
  private final KeySet wantedPatterns;
  private final EmbeddedJson json;
  private Place top;
  private int knownPlaces;
  private boolean complete;

  /** Marks the lists that were made for the current document, and so may still grow. */
  private @Nullable Object document;

  /** A flattener that puts {@code prefix} before every key, and adds only the keys needed. */
  public Flattener(String prefix, Requirement needed, Layout layout, int maxDepth) {
    this.prefix = prefix;
    this.layout = layout;
    wantedKeys = needed.keys();
    wantedPatterns = KeySet.anyOf(needed.patterns());
    List<String> starts = needed.patterns().stream().map(glob -> glob.literals().get(0)).toList();
    json = new EmbeddedJson(prefix, wantedKeys, starts, maxDepth);
    top = new Place(prefix, prefix);
  }

  /** Flattens JSON text, an object or an array. False if some or all of it could not be used. */
  public boolean flatten(@Nullable Object input, Row row) {
    if (knownPlaces > MOST_KNOWN_PLACES) {
      knownPlaces = 0;
      top = new Place(prefix, prefix);
    }
    Object value = json.read(input);
    complete = json.wasValid();
    document = null;
    if (value != MISSING) {
      visit(value, top, row);
    }
    return complete;
  }

  private void visit(@Nullable Object value, Place place, Row row) {
    if (place.key.length() > LONGEST_KEY) {
      complete = false;
    } else if (!Values.isPlain(value) && value instanceof Map<?, ?> members) {
      members.forEach((key, member) -> visit(member, place.member((String) key), row));
    } else if (!Values.isPlain(value) && value instanceof List<?> elements) {
      elements.forEach(element -> visit(element, place.elements(), row));
    } else if (place.wanted) {
      add(value, place, row);
    }
  }

  private void add(@Nullable Object value, Place place, Row row) {
    Object old = layout.get(row, place.key, place.slot);
    if (old == MISSING) {
      layout.put(row, place.key, place.slot, value);
    } else if (old instanceof Gathered gathered && gathered.isFor(document)) {
      gathered.add(value);
    } else {
      document = document == null ? new Object() : document;
      layout.put(row, place.key, place.slot, new Gathered(Values.append(old, value), document));
    }
  }

  /** A place in documents, with its flat key worked out once. */
  private final class Place {
    final String key;
    final int slot;
    final boolean wanted;
    private final String memberPrefix;
    private final Map<String, Place> members = new HashMap<>();
    private @Nullable Place elements;

    Place(String key, String memberPrefix) {
      this.key = key;
      this.memberPrefix = memberPrefix;
      slot = layout.slotOf(key);
      wanted = !Names.isHidden(key) && (wantedKeys.contains(key) || wantedPatterns.contains(key));
      knownPlaces += 1 + key.length() / 64;
    }

    Place member(String name) {
      Place known = members.get(name);
      if (known == null) {
        known = below(memberPrefix + name);
        members.put(name, known);
      }
      return known;
    }

    Place elements() {
      if (elements == null) {
        elements = below(key + "{}");
      }
      return elements;
    }

    private Place below(String longerKey) {
      return new Place(longerKey, longerKey + ".");
    }
  }

  /** The values of one key. Growing it in place keeps a long array linear. */
  private static final class Gathered extends ArrayList<@Nullable Object> {
    private final transient Object document;

    Gathered(List<@Nullable Object> values, Object document) {
      super(values);
      this.document = document;
    }

    boolean isFor(@Nullable Object current) {
      return current != null && document == current;
    }
  }
}
