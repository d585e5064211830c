package io.pplflink.internal.options;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.quantity.TextOptions;
import io.pplflink.internal.schema.Suggestions;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One mapping of a configuration. {@code ${NAME}} in a value reads the environment. A mistake fails
 * with its file, line and key, and never shows a value, which may be a secret.
 */
public final class Section implements TextOptions {
  private static final Pattern VARIABLE =
      Pattern.compile("\\$(\\$)?\\{([A-Za-z_]\\w*)(?::-([^}]*))?}");

  private final @Nullable Path file;
  private final String place;
  private final int line;
  private final Map<String, Setting> members = new LinkedHashMap<>();
  private final Map<String, String> environment;

  private Section(
      @Nullable Path file, String place, Setting setting, Map<String, String> environment) {
    this.file = file;
    this.place = place;
    this.environment = environment;
    line = setting.line();
    if (setting.value() instanceof Map<?, ?> map) {
      map.forEach((key, member) -> members.put((String) key, (Setting) member));
    } else if (setting.value() != null) {
      throw error("expected keys with values, as in {key: value}");
    }
  }

  /** The top of a YAML or JSON file. */
  public static Section load(Path file, Map<String, String> environment) {
    return new Section(file, "", YamlFile.read(file), environment);
  }

  /**
   * Settings that a program gives, as text, numbers, booleans, lists and maps.
   *
   * @param place what errors call them, as in {@code sources.logs}
   */
  public static Section of(String place, Map<String, ?> values) {
    return new Section(null, place, Setting.of(values), System.getenv());
  }

  /** The keys, in the order in which they were written. */
  public Set<String> keys() {
    return Collections.unmodifiableSet(members.keySet());
  }

  public boolean has(String key) {
    return members.containsKey(key);
  }

  /** Fails, with all of them and the nearest, on a key that is not one of these. */
  public Section allowOnly(Collection<String> known) {
    for (String key : members.keySet()) {
      if (!known.contains(key)) {
        throw error(key, "unknown key").withHint(Suggestions.hintWithAll(key, known));
      }
    }
    return this;
  }

  public Section allowOnly(String... known) {
    return allowOnly(List.of(known));
  }

  /** The mapping under a key; an empty one if the key is not there. */
  public Section section(String key) {
    Setting setting = members.getOrDefault(key, new Setting(null, line));
    return new Section(file, placeOf(key), setting, environment);
  }

  /** The mappings in the list under a key. */
  public List<Section> sections(String key) {
    Object value = members.containsKey(key) ? members.get(key).value() : List.of();
    if (!(value instanceof List<?> list)) {
      throw error(key, "expected a list");
    }
    return IntStream.range(0, list.size())
        .mapToObj(
            i ->
                new Section(
                    file, placeOf(key) + "[" + (i + 1) + "]", (Setting) list.get(i), environment))
        .toList();
  }

  /** What is under a key, as JSON values. The environment has no part in it. */
  public @Nullable Object data(String key) {
    Setting setting = members.get(key);
    return setting == null ? null : setting.data();
  }

  @Override
  public Optional<String> text(String key) {
    return Optional.ofNullable(members.get(key))
        .map(Setting::value)
        .map(value -> scalar(key, value));
  }

  @Override
  public String requiredText(String key) {
    return text(key)
        .filter(text -> !text.isBlank())
        .orElseThrow(() -> error("'" + key + "' needs a value"));
  }

  @Override
  public List<String> texts(String key) {
    Setting setting = members.get(key);
    if (setting != null && setting.value() instanceof List<?> list) {
      return list.stream().map(element -> scalar(key, ((Setting) element).value())).toList();
    }
    return text(key).stream().toList();
  }

  @Override
  public Map<String, String> mapping(String key) {
    return section(key).asTexts();
  }

  /** Every key of this mapping with its text, as for properties that are passed through. */
  public Map<String, String> asTexts() {
    Map<String, String> texts = new LinkedHashMap<>();
    members.keySet().forEach(key -> texts.put(key, text(key).orElse("")));
    return texts;
  }

  /** One of an enum's constants, written in lower case with hyphens: {@code dead-letter}. */
  public <E extends Enum<E>> Optional<E> choice(String key, Class<E> type) {
    Map<String, E> choices = new LinkedHashMap<>();
    EnumSet.allOf(type).forEach(choice -> choices.put(spelling(choice.name()), choice));
    return parsed(
        key, "one of " + String.join(", ", choices.keySet()), text -> choices.get(spelling(text)));
  }

  @Override
  public Optional<Path> path(String key) {
    return parsed(key, "a path", text -> text.indexOf('\0') < 0 ? folder().resolve(text) : null);
  }

  /** What relative paths start from: the file's folder, or else the working directory. */
  public Path folder() {
    Path parent = file == null ? null : file.getParent();
    return parent == null ? Path.of("") : parent;
  }

  @Override
  public PplException error(String key, String message) {
    Setting setting = members.get(key);
    return mistake(setting == null ? line : setting.line(), placeOf(key), message);
  }

  /** A mistake in this mapping as a whole. */
  public PplException error(String message) {
    return mistake(line, place, message);
  }

  private PplException mistake(int at, String keys, String message) {
    String where = file == null ? "" : file + (at > 0 ? ":" + at : "") + ": ";
    return PplException.semantic(where + (keys.isEmpty() ? "" : keys + ": ") + message);
  }

  private String placeOf(String key) {
    return place.isEmpty() ? key : place + "." + key;
  }

  private String scalar(String key, @Nullable Object value) {
    if (!(value instanceof String text)) {
      throw error(key, "expected a single value");
    }
    return VARIABLE
        .matcher(text)
        .replaceAll(variable -> Matcher.quoteReplacement(substitute(key, variable)));
  }

  private String substitute(String key, MatchResult variable) {
    if (variable.group(1) != null) {
      return variable.group().substring(1);
    }
    String value = environment.getOrDefault(variable.group(2), variable.group(3));
    if (value == null) {
      throw error(key, "the environment variable " + variable.group(2) + " is not set");
    }
    return value;
  }

  private static String spelling(String name) {
    return name.toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
