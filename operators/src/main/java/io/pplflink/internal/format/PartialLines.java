package io.pplflink.internal.format;

import io.pplflink.spi.RecordFormat;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Joins the parts into which a container runtime cuts a long line, for each stream by itself. */
public final class PartialLines {
  private final int mostCharacters;
  private final Joining standardOutput = new Joining();
  private final Joining standardError = new Joining();

  /**
   * A line.
   *
   * @param carrier the fields around its first part
   * @param fault why it is not whole; or null
   */
  public record Joined(
      String line, Map<String, @Nullable Object> carrier, @Nullable String fault) {}

  public PartialLines(RecordFormat.Context context) {
    mostCharacters = context.recordBytes();
  }

  /**
   * Takes a part, and gives the line if this is its last.
   *
   * @param written the part with all that is around it
   */
  public @Nullable Joined add(
      boolean isError,
      String written,
      String part,
      Map<String, @Nullable Object> carrier,
      boolean isLast) {
    Joining stream = isError ? standardError : standardOutput;
    if (isLast && stream.written.isEmpty()) {
      return new Joined(part, carrier, null);
    }
    // Past the limit, parts are only waited out. What is held says so to a restored parser too.
    if (stream.characters <= mostCharacters) {
      stream.carrier = stream.written.isEmpty() ? carrier : stream.carrier;
      stream.written.add(written);
      stream.characters += written.length();
      stream.line.append(part);
    }
    return isLast ? stream.take() : null;
  }

  /** A view of what {@link #add} was given for the lines that are not whole. */
  public List<String> unfinished() {
    return new AbstractList<>() {
      @Override
      public String get(int index) {
        int first = standardOutput.written.size();
        return index < first
            ? standardOutput.written.get(index)
            : standardError.written.get(index - first);
      }

      @Override
      public int size() {
        return standardOutput.written.size() + standardError.written.size();
      }
    };
  }

  /** Gives up waiting for last parts. */
  public List<Joined> finish() {
    return Stream.of(standardOutput, standardError)
        .filter(stream -> !stream.written.isEmpty())
        .map(Joining::take)
        .toList();
  }

  private final class Joining {
    private List<String> written = new ArrayList<>();
    private StringBuilder line = new StringBuilder();
    private Map<String, @Nullable Object> carrier = Map.of();
    private long characters;

    Joined take() {
      boolean oversized = characters > mostCharacters;
      var joined =
          new Joined(
              line.substring(
                  0,
                  oversized
                      ? Math.min(line.length(), RecordDecoder.KEPT_OF_OVERSIZED)
                      : line.length()),
              carrier,
              oversized
                  ? "record_bytes: its parts are longer than " + mostCharacters + " bytes"
                  : null);
      written = new ArrayList<>();
      line = new StringBuilder();
      characters = 0;
      return joined;
    }
  }
}
