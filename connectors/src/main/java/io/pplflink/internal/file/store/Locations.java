package io.pplflink.internal.file.store;

import java.net.URI;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells a URI from a local path. */
public final class Locations {
  private static final Pattern URI = Pattern.compile("(?s)([a-zA-Z][\\w+.-]+)://([^/]*)(.*)");

  private Locations() {}

  /**
   * The path that the text stands for, which is also what {@link Path#toString} gives. Nothing is
   * unescaped.
   */
  public static Path of(String text) {
    Matcher uri = URI.matcher(text);
    if (!uri.matches()) {
      return Path.of(text);
    }
    return uri.group(1).equals("file")
        ? Path.of(uri.group(3))
        : new Store(uri.group(1), uri.group(2)).getPath("/" + uri.group(3));
  }

  public static boolean isUri(String text) {
    return URI.matcher(text).matches();
  }

  /** Whether each look at the path costs a request. */
  public static boolean isRemote(Path path) {
    return path instanceof StorePath;
  }
}
