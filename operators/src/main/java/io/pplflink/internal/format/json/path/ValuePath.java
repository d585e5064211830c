package io.pplflink.internal.format.json.path;

import static io.pplflink.internal.value.Missing.MISSING;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.format.json.EmbeddedJson;
import io.pplflink.internal.row.FieldPath;
import io.pplflink.internal.value.Values;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A way into a JSON document, as {@code spath path=} spells it. */
public record ValuePath(List<Leg> legs) implements Serializable {
  private static final Pattern LEG =
      Pattern.compile(
          "\\{(?<braced>\\d{1,9}|\\*|)}|\\[(?<bracketed>\\d{1,9}|\\*|)]"
              + "|\\.?\\[(?<quote>['\"])(?<key>.*?)\\k<quote>]"
              + "|(?<dot>\\.?)(?<name>[^.{}\\[\\]](?:[^{}\\[\\].]++|\\.(?=[^.{}\\[\\]]))*+)");
  private static final Pattern ROOT = Pattern.compile("\\$(?=$|[.\\[{])");

  /** One move along a path. */
  public sealed interface Leg extends Serializable {}

  /** Names with dots between them, read as a field's name is: the exact key, else the path. */
  record Dotted(String name) implements Leg {}

  /** One key, as in {@code ['a.b']}. */
  record Quoted(String key) implements Leg {}

  /** One element, as in <code>{0}</code>. */
  record Element(int index) implements Leg {}

  /** Every element, as in <code>{}</code>. */
  record Every() implements Leg {}

  /**
   * The path that the text spells.
   *
   * @throws PplException if it spells none
   */
  public static ValuePath parse(String text) {
    List<Leg> legs = new ArrayList<>();
    Matcher leg = LEG.matcher(text);
    int at = ROOT.matcher(text).lookingAt() ? 1 : 0;
    for (; at < text.length() || at == 0; at = leg.end()) {
      if (!leg.region(at, text.length()).lookingAt()
          || (leg.group("name") != null && leg.group("dot").isEmpty() != (at == 0))) {
        throw PplException.semantic("'" + text + "' is not a path: see character " + (at + 1))
            .withHint("paths look like user.name, items{0}.sku, tags{} or ['a key']");
      }
      legs.add(leg(leg));
    }
    return new ValuePath(List.copyOf(legs));
  }

  /** Code for one thread. */
  public Extractor open(int maxDepth) {
    return new Extractor(legs, maxDepth);
  }

  private static Leg leg(Matcher match) {
    if (match.group("name") != null) {
      return new Dotted(match.group("name"));
    } else if (match.group("key") != null) {
      return new Quoted(match.group("key"));
    }
    String index = match.group(match.group("braced") == null ? "bracketed" : "braced");
    return index.isEmpty() || index.equals("*")
        ? new Every()
        : new Element(Integer.parseInt(index));
  }

  /** Follows one path in many documents. */
  public static final class Extractor {
    private final List<Leg> legs;
    private final Map<String, FieldPath> dottedNames = new HashMap<>();
    private final EmbeddedJson json;

    private Extractor(List<Leg> legs, int maxDepth) {
      this.legs = legs;
      var keys = new StringBuilder();
      for (Leg leg : legs) {
        if (leg instanceof Dotted dotted) {
          keys.append(dotted.name());
        } else if (leg instanceof Quoted quoted) {
          keys.append(quoted.key());
        }
      }
      json = new EmbeddedJson("", List.of(keys.toString()), List.of(), maxDepth);
    }

    /** What the path leads to in JSON text, an object or an array; or {@code MISSING}. */
    public @Nullable Object extract(@Nullable Object document) {
      return follow(json.read(document), 0);
    }

    /** Whether the last document was a whole object or array. */
    public boolean wasValid() {
      return json.wasValid();
    }

    private @Nullable Object follow(@Nullable Object start, int firstLeg) {
      Object value = start;
      for (int i = firstLeg; i < legs.size() && value != MISSING; i++) {
        Leg leg = legs.get(i);
        if (leg instanceof Dotted dotted) {
          value = dottedNames.computeIfAbsent(dotted.name(), FieldPath::of).read(value);
        } else if (leg instanceof Quoted quoted) {
          Map<String, @Nullable Object> members = Values.members(value);
          value = members == null ? MISSING : members.getOrDefault(quoted.key(), MISSING);
        } else if (!(value instanceof List<?> elements)) {
          return MISSING;
        } else if (leg instanceof Element element) {
          value = element.index() < elements.size() ? elements.get(element.index()) : MISSING;
        } else {
          return followEach(elements, i + 1);
        }
      }
      return value;
    }

    /** One flat array, however many times the rest of the path takes every element. */
    private List<@Nullable Object> followEach(List<?> elements, int firstLeg) {
      boolean branchesAgain = legs.subList(firstLeg, legs.size()).contains(new Every());
      List<@Nullable Object> all = new ArrayList<>();
      for (Object element : elements) {
        Object found = follow(element, firstLeg);
        if (branchesAgain) {
          all.addAll(Values.elements(found));
        } else if (found != MISSING) {
          all.add(found);
        }
      }
      return all;
    }
  }
}
