package io.pplflink.internal.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.value.ByteSearch;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.RawValue;
import io.pplflink.internal.value.SoughtText;
import org.jspecify.annotations.Nullable;

/** A value other than null, as the valid JSON that it came in. */
public final class RawJson extends RawValue {
  private static final ThreadLocal<Builder> BUILDER = ThreadLocal.withInitial(Builder::new);

  private final boolean mayNeedRespelling;

  /** The array must have {@link ByteSearch#PADDING} after the value. */
  public RawJson(byte[] bytes, int from, int to) {
    this(bytes, from, to, true);
  }

  RawJson(byte[] bytes, int from, int to, boolean mayNeedRespelling) {
    super(bytes, from, to);
    this.mayNeedRespelling = mayNeedRespelling;
  }

  @Override
  public @Nullable Object build() {
    return switch (bytes[from]) {
      case '"' -> Unescaping.text(bytes, from + 1, to - 1);
      case '{', '[' -> BUILDER.get().read(bytes, from, to);
      default -> JsonScalars.unquoted(bytes, from, to);
    };
  }

  /** The value's first byte, which tells text, objects and arrays from the rest. */
  public byte firstByte() {
    return bytes[from];
  }

  /** False only if no text or number in the value holds what is sought. */
  public boolean mayHold(SoughtText sought) {
    return (sought.mayBeInNumber() && mayNeedRespelling && bytes[from] != '"')
        || sought.mayBeIn(bytes, from, to);
  }

  /** Writes a text's characters in UTF-8. */
  public void writeUnescaped(ByteWriter out) {
    out.reserve(roomForText());
    int length = Unescaping.toUtf8(bytes, from + 1, to - 1, out.buffer(), out.length());
    if (length == Unescaping.NOT_UTF8) {
      out.write(Unescaping.text(bytes, from + 1, to - 1).getBytes(UTF_8));
    } else {
      out.advance(length);
    }
  }

  /** Writes what {@link JsonOutput} writes for the value. */
  public void writeJson(ByteWriter out) {
    int start = out.length();
    if (!mayNeedRespelling) {
      out.write(bytes, from, to);
    } else if (!Respelling.write(bytes, from, to, out)) {
      out.truncate(start);
      JsonOutput.PLAIN.write(out, build());
    }
  }

  /** Writes the length, then the bytes as they came. */
  public void writeSized(ByteWriter out) {
    out.writeCompact(to - from);
    out.write(bytes, from, to);
  }

  /** Room enough for {@link #unescapeInto}; 0 unless the value is text. */
  int roomForText() {
    return bytes[from] == '"' ? to - from + 2 * ByteSearch.PADDING : 0;
  }

  /** As {@link Unescaping#toUtf8}. */
  int unescapeInto(byte[] target) {
    return Unescaping.toUtf8(bytes, from + 1, to - 1, target, 0);
  }

  /** Kept, so that keys are decoded once. */
  private static final class Builder {
    private final JsonScanner scanner = JsonScanner.forRecords(Integer.MAX_VALUE);
    private final Selection all = Selection.all();

    @Nullable Object read(byte[] bytes, int from, int to) {
      try {
        return scanner.read(bytes, from, to, all);
      } catch (BrokenJsonException e) {
        throw new IllegalStateException("JSON that was checked is broken: " + e.reason(), e);
      }
    }
  }
}
