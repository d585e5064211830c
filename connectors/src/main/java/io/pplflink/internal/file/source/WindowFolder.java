package io.pplflink.internal.file.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.format.json.Json;
import io.pplflink.internal.value.Values;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A window that a sink with {@code layout: parts} has written, or is writing.
 *
 * @param parts those that its {@code _SUCCESS} lists; while it has none, those that are there
 */
record WindowFolder(List<Path> parts, boolean isComplete) {
  private static final String SUCCESS = "_SUCCESS";

  private static final String STAMP = "[-+]?\\d{4,}-\\d\\d-\\d\\dT\\d\\d-\\d\\d-\\d\\d(\\.\\d+)?Z";
  private static final Pattern WINDOW = Pattern.compile(STAMP + "_" + STAMP);
  private static final Pattern PART = Pattern.compile("part-(0|[1-9]\\d*)(\\.[a-z]+)+");
  private static final Pattern PENDING =
      Pattern.compile("\\.(part|" + PART + "|" + SUCCESS + ")\\.inprogress.*");
  private static final long LARGEST_MANIFEST_BYTES = 64L << 20;

  /** Empty for any other folder, such as one of another program that writes {@code _SUCCESS}. */
  static Optional<WindowFolder> at(Path folder) throws IOException {
    Path success = folder.resolve(SUCCESS);
    if (!Files.isRegularFile(success)) {
      return unfinishedAt(folder);
    }
    return Optional.ofNullable(partsListedIn(success))
        .map(names -> new WindowFolder(names.stream().map(folder::resolve).toList(), true));
  }

  /** Whether a sink gives this name to a file of a window's folder. */
  static boolean isOwnFile(Path file) {
    return nameOf(file).equals(SUCCESS) || PART.matcher(nameOf(file)).matches();
  }

  private static Optional<WindowFolder> unfinishedAt(Path folder) throws IOException {
    String name = nameOf(folder.toAbsolutePath().normalize());
    boolean namedAsWindow = WINDOW.matcher(name).matches();
    if (!namedAsWindow && !name.equals("result")) {
      return Optional.empty();
    }
    List<Path> entries;
    try (Stream<Path> listed = Files.list(folder)) {
      entries = listed.toList();
    }
    if (Files.isRegularFile(folder.resolve(SUCCESS))) {
      // It has become complete just now.
      return at(folder);
    }
    List<Path> parts =
        entries.stream().filter(entry -> PART.matcher(nameOf(entry)).matches()).toList();
    // Anyone may call a folder "result", so only what a sink has not yet committed tells.
    boolean begun =
        (namedAsWindow && !parts.isEmpty())
            || entries.stream().anyMatch(entry -> PENDING.matcher(nameOf(entry)).matches());
    return begun ? Optional.of(new WindowFolder(parts, false)) : Optional.empty();
  }

  private static @Nullable List<String> partsListedIn(Path success) throws IOException {
    if (Files.size(success) > LARGEST_MANIFEST_BYTES) {
      return null;
    }
    Map<String, @Nullable Object> manifest =
        Values.members(Json.parse(new String(Files.readAllBytes(success), UTF_8)));
    if (manifest == null || !manifest.keySet().containsAll(List.of("rows", "columns", "parts"))) {
      return null;
    }
    List<String> names =
        Values.elements(manifest.get("parts")).stream().map(WindowFolder::nameIn).toList();
    return names.stream().allMatch(PART.asMatchPredicate()) ? names : null;
  }

  private static String nameIn(@Nullable Object part) {
    Map<String, @Nullable Object> members = Values.members(part);
    return members == null ? "" : String.valueOf(members.get("name"));
  }

  private static String nameOf(Path path) {
    return String.valueOf(path.getFileName());
  }
}
