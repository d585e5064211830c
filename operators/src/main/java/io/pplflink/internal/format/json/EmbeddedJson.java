package io.pplflink.internal.format.json;

import static io.pplflink.internal.value.Missing.MISSING;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the JSON that a field holds, as text or as a value, building little more of a text than
 * some paths lead to. For one thread.
 */
public final class EmbeddedJson {
  private static final Pattern PUNCTUATION = Pattern.compile("[.{}]");
  private static final int KEPT_BYTES = 1 << 16;

  private final JsonScanner scanner;
  private final Selection all = Selection.all();
  private final List<String> paths;
  private final List<String> pathStarts;
  private final Selection selection;
  private byte[] unescaped = {};
  private boolean valid;

  /**
   * A reader for the paths that are listed, or that start in one of the given ways.
   *
   * @param prefix what stands before the document's keys in those paths
   */
  public EmbeddedJson(
      String prefix, Collection<String> paths, Collection<String> pathStarts, int maxDepth) {
    scanner = JsonScanner.forRecords(maxDepth);
    this.paths = paths.stream().map(EmbeddedJson::letters).toList();
    this.pathStarts = pathStarts.stream().map(EmbeddedJson::letters).toList();
    Selection top = select(letters(prefix));
    selection = top == null ? Selection.choosing(key -> null) : top;
  }

  /** The object or array; of broken text, what was complete; {@code MISSING} if there is none. */
  public @Nullable Object read(@Nullable Object input) {
    if (input instanceof RawJson raw) {
      Object value = readUnbuiltText(raw);
      valid = value instanceof Map || value instanceof List;
      return valid ? value : read(raw.build());
    }
    valid = input instanceof Map || input instanceof List;
    if (!(input instanceof String text) || !opensContainer(text)) {
      return valid ? input : MISSING;
    }
    try {
      Object value = scanner.read(text, selection);
      valid = true;
      return value;
    } catch (BrokenJsonException e) {
      return readWhole(text);
    }
  }

  /** Whether the last input was a whole object or array. */
  public boolean wasValid() {
    return valid;
  }

  /** Goes from bytes to bytes, with no string between. Null unless that is simply valid JSON. */
  private @Nullable Object readUnbuiltText(RawJson raw) {
    int room = raw.roomForText();
    byte[] bytes = room <= unescaped.length ? unescaped : new byte[2 * room];
    unescaped = bytes.length <= KEPT_BYTES ? bytes : unescaped;
    int length = room == 0 ? Unescaping.NOT_UTF8 : raw.unescapeInto(bytes);
    if (length == Unescaping.NOT_UTF8) {
      return null;
    }
    bytes[length] = '\n';
    try {
      return scanner.read(bytes, 0, length, selection);
    } catch (BrokenJsonException e) {
      return null;
    }
  }

  /** Which repeated key counts in a broken text must not depend on what was selected. */
  private @Nullable Object readWhole(String text) {
    try {
      return scanner.read(text, all);
    } catch (BrokenJsonException e) {
      return e.complete();
    }
  }

  private @Nullable Selection select(String path) {
    if (paths.contains(path) || pathStarts.stream().anyMatch(path::startsWith)) {
      return all;
    }
    boolean leadsOn =
        Stream.concat(paths.stream(), pathStarts.stream())
            .anyMatch(wanted -> wanted.startsWith(path));
    return leadsOn ? Selection.choosing(key -> select(path + letters(key))) : null;
  }

  /** Dots and braces may come from nesting or from the keys, so paths are compared without them. */
  private static String letters(String path) {
    return PUNCTUATION.matcher(path).replaceAll("");
  }

  private static boolean opensContainer(String text) {
    String bare = text.stripLeading();
    return bare.startsWith("{") || bare.startsWith("[");
  }
}
