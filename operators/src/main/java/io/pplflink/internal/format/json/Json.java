package io.pplflink.internal.format.json;

import static io.pplflink.internal.value.Missing.MISSING;

import io.pplflink.internal.row.Limits;
import org.jspecify.annotations.Nullable;

/** Parses standard JSON text into values, from any thread. */
public final class Json {
  private Json() {}

  /** The value that the text is, or {@code MISSING} if it is not valid JSON. */
  public static @Nullable Object parse(String text) {
    try {
      return read(text);
    } catch (BrokenJsonException e) {
      return MISSING;
    }
  }

  /**
   * The value that the text is or, if it is broken, whatever was complete before the break; {@code
   * MISSING} if nothing was.
   */
  public static @Nullable Object parseTolerantly(String text) {
    try {
      return read(text);
    } catch (BrokenJsonException e) {
      return e.complete();
    }
  }

  private static @Nullable Object read(String text) throws BrokenJsonException {
    return JsonScanner.forOneText(Limits.DEFAULT.recordDepth()).read(text, Selection.all());
  }
}
