package io.pplflink.internal.format;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.discovery.Factories;
import io.pplflink.internal.schema.Suggestions;
import io.pplflink.spi.FormatFactory;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The formats on the class path. */
public final class Formats {
  /** The last search, since a topic opens a parser for each key that waits for a part. */
  private static volatile @Nullable Found found;

  /** Held softly, so that a job that has ended can be unloaded. */
  private record Found(
      WeakReference<ClassLoader> loader, SoftReference<List<FormatFactory>> factories) {}

  private Formats() {}

  /** Those of other jars come first, so that they may recognise a line that is also syslog. */
  public static List<FormatFactory> all() {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    Found known = found;
    if (known == null || !known.loader.refersTo(loader)) {
      known = new Found(new WeakReference<>(loader), new SoftReference<>(null));
    }
    List<FormatFactory> all = known.factories.get();
    if (all == null) {
      all = load().all().stream().sorted(Comparator.comparing(Formats::isBuiltIn)).toList();
      found = new Found(known.loader, new SoftReference<>(all));
    }
    return all;
  }

  public static Optional<FormatFactory> find(String identifier) {
    String wanted = identifier.strip().toLowerCase(Locale.ROOT);
    // The usual two are found with no search of the class path.
    return Stream.<FormatFactory>of(new AutoFormatFactory(), new JsonFormatFactory())
        .filter(factory -> factory.identifier().equals(wanted))
        .findFirst()
        .or(() -> load().find(wanted));
  }

  /** What to say of a name that {@link #find} does not know. */
  public static String expected() {
    return "expected one of " + String.join(", ", identifiers());
  }

  public static @Nullable String hint(String unknown) {
    return Suggestions.nearest(unknown, identifiers()).isEmpty()
        ? null
        : Suggestions.hint(unknown, identifiers());
  }

  /** A format with none of its options set. */
  public static SourceFormat named(String identifier) {
    return SourceFormat.of(
        find(identifier)
            .orElseThrow(
                () ->
                    PplException.semantic("unknown format: " + expected())
                        .withHint(hint(identifier))),
        GivenOptions.NONE);
  }

  private static List<String> identifiers() {
    return List.copyOf(load().identifiers());
  }

  static boolean areAllBuiltIn() {
    return all().stream().allMatch(Formats::isBuiltIn);
  }

  private static boolean isBuiltIn(FormatFactory factory) {
    return factory.getClass().getName().startsWith("io.pplflink.internal.");
  }

  private static Factories<FormatFactory> load() {
    return Factories.of("format", FormatFactory.class);
  }
}
