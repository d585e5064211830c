package io.pplflink.internal.output.block;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.pplflink.internal.value.ByteReader;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.ValueCodec;
import io.pplflink.internal.value.Values;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A value that is not kept as JSON, with its spellings. Most are a window's bounds, which are the
 * same in every row and slow to print.
 */
final class RepeatedValue {
  private int start;
  private int end;
  private @Nullable Object value;
  private byte @Nullable [] text;
  private byte @Nullable [] json;
  private @Nullable JsonOutput spelling;

  /** From now on, the value in this range. The array must be the same in every call. */
  RepeatedValue at(byte[] bytes, int from, int to) {
    if (!Arrays.equals(bytes, start, end, bytes, from, to)) {
      var in = new ByteReader(bytes);
      in.seek(from);
      set(ValueCodec.read(in));
      start = from;
      end = to;
    }
    return this;
  }

  RepeatedValue set(@Nullable Object other) {
    value = other;
    text = null;
    json = null;
    return this;
  }

  @Nullable Object value() {
    return value;
  }

  void writeText(ByteWriter out) {
    if (text == null) {
      text = Values.text(requireNonNull(value)).getBytes(UTF_8);
    }
    out.write(text);
  }

  void writeJson(JsonOutput output, ByteWriter out) {
    if (json == null || spelling != output) {
      int from = out.length();
      output.write(out, value);
      json = Arrays.copyOfRange(out.buffer(), from, out.length());
      spelling = output;
    } else {
      out.write(json);
    }
  }
}
