package io.pplflink.internal.format.binary;

import static io.pplflink.internal.value.Missing.MISSING;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.format.json.RawJson;
import io.pplflink.internal.row.FieldMap;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.value.ByteReader;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.ValueCodec;

/**
 * The bytes of a row, between tasks and in state. Savepoints hold them, so a flag never changes.
 */
public final class RowCodec {
  /** The version of these bytes, and of those of {@link ValueCodec} in them. */
  public static final int VERSION = 1;

  private static final int MAP = 1;
  private static final int ORDER = 2;
  private static final int TIME = 4;
  private static final int WINDOW = 8;
  private static final int FILL = 16;
  private static final int RETRACTED = 32;
  private static final int QUERY = 64;

  /** In place of the length of raw JSON, before a value that is built. */
  private static final int BUILT = 0;

  private RowCodec() {}

  public static void write(ByteWriter out, Row row) {
    out.writeCompact(
        (row.map == null ? 0 : MAP)
            | (row.order == null ? 0 : ORDER)
            | (row.time == Row.NO_TIME ? 0 : TIME)
            | (row.isWindowed() ? WINDOW : 0)
            | (row.fill == null ? 0 : FILL)
            | (row.retracted ? RETRACTED : 0)
            | (row.query == null ? 0 : QUERY));
    out.writeCompact(row.slots.length);
    for (Object value : row.slots) {
      ValueCodec.write(out, value);
    }
    if (row.map != null) {
      writeMap(out, row.map);
    }
    if (row.order != null) {
      out.writeSized(row.order);
    }
    if (row.time != Row.NO_TIME) {
      out.writeCompact(row.time);
    }
    if (row.isWindowed()) {
      out.writeCompact(row.windowStart);
      out.writeCompact(row.windowEnd - row.windowStart);
    }

    if (row.fill != null) {
      ValueCodec.write(out, row.fill);
    }
    if (row.query != null) {
      out.writeSized(row.query.getBytes(UTF_8));
    }
  }

  public static Row read(ByteReader in) {
    int flags = in.readCount();
    var row = new Row(in.readCount());
    for (int i = 0; i < row.slots.length; i++) {
      row.slots[i] = ValueCodec.read(in);
    }
    if ((flags & MAP) != 0) {
      row.map = readMap(in);
    }
    if ((flags & ORDER) != 0) {
      row.order = in.readSized();
    }
    if ((flags & TIME) != 0) {
      row.time = in.readCompact();
    }
    if ((flags & WINDOW) != 0) {
      row.windowStart = in.readCompact();
      row.windowEnd = row.windowStart + in.readCompact();
    }

    if ((flags & FILL) != 0) {
      row.fill = ValueCodec.read(in);
    }
    if ((flags & QUERY) != 0) {
      row.query = in.readText();
    }
    row.retracted = (flags & RETRACTED) != 0;
    return row;
  }

  public static Row decode(byte[] bytes) {
    return read(new ByteReader(bytes));
  }

  private static void writeMap(ByteWriter out, FieldMap map) {
    int size = 0;
    for (int at = 0; at < map.length(); at++) {
      size += map.peekAt(at) == MISSING ? 0 : 1;
    }
    out.writeCompact(size);
    for (int at = 0; at < map.length(); at++) {
      Object value = map.peekAt(at);
      if (value == MISSING) {
        continue;
      }
      out.writeSized(map.keyAt(at).getBytes(UTF_8));
      if (value instanceof RawJson raw) {
        raw.writeSized(out);
      } else {
        out.writeCompact(BUILT);
        ValueCodec.write(out, value);
      }
    }
  }

  private static FieldMap readMap(ByteReader in) {
    int size = in.readCount();
    int start = in.position();
    var map = new FieldMap(size + 2);
    for (int i = 0; i < size; i++) {
      String key = in.readKey();
      int length = in.readCount();
      map.add(
          key,
          length == BUILT
              ? ValueCodec.read(in)
              : new RawJson(in.buffer(), in.position(), in.position() + length));
      in.skip(length);
    }
    map.detach(in.buffer(), start, in.position());
    return map;
  }
}
