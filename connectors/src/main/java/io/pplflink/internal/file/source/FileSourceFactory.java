package io.pplflink.internal.file.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.file.store.Locations;
import io.pplflink.internal.format.csv.CsvFormat;
import io.pplflink.internal.options.Section;
import io.pplflink.internal.regex.Regex;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.source.RowSourceFactory;
import io.pplflink.internal.source.SourceKeys;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The kind of source that has a {@code path}. */
public final class FileSourceFactory implements RowSourceFactory {
  @Override
  public String identifier() {
    return "path";
  }

  @Override
  public Set<String> options() {
    return Set.of(
        "encoding", "separator", "event_start", "follow", "lateness", "idle", "max_future");
  }

  @Override
  public RowSource create(String name, Section source) {
    var settings =
        new FileSettings(
            SourceKeys.read(source, this),
            source
                .parsed("encoding", "an encoding such as windows-1252", FileSourceFactory::encoding)
                .orElse(UTF_8.name()),
            CsvFormat.separator(source),
            source.text("event_start").map(text -> checkedPattern(source, text)).orElse(null),
            SourceKeys.progress(source));
    var files = new FileSource(name, path(source), settings);
    return source.flag("follow").orElse(false) ? files.followed() : files;
  }

  private static Path path(Section source) {
    String path = source.requiredText("path");
    if (path.matches("(?is)https?://.*")) {
      throw source.error("path", "expected a path in a file system, not a URL");
    } else if (Locations.isUri(path)) {
      return Locations.of(path);
    } else if (path.startsWith("~/")) {
      // No shell expands the tilde in a configuration, nor in NAME=~/file.
      return Path.of(System.getProperty("user.home"), path.substring(2));
    }
    return path.equals("-") ? Path.of(path) : source.path("path").orElseThrow();
  }

  private static @Nullable String encoding(String name) {
    try {
      return Charset.forName(name).name();
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  private static String checkedPattern(Section source, String text) {
    try {
      Regex.compile(text, Limits.DEFAULT);
      return text;
    } catch (IllegalArgumentException e) {
      throw source.error("event_start", String.valueOf(e.getMessage()));
    }
  }
}
