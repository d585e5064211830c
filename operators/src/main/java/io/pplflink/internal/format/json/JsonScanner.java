package io.pplflink.internal.format.json;

import static io.pplflink.internal.value.Missing.MISSING;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.pplflink.internal.row.FieldMap;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.value.ByteSearch;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON in one validating pass over its UTF-8 bytes. It builds the values that a {@link
 * Selection} asks for and allocates nothing for the rest. For one thread.
 */
public final class JsonScanner extends JsonValidator {
  /** What {@link #readLine} gives for a line that is not exactly one valid object. */
  public static final int NOT_READ = -1;

  private static final int KEPT_COPY_BYTES = 1 << 16;
  private static final int MEMBERS_OF_RECORDS = 4096;
  private static final int KEY_HASHES = 1 << 14;

  private final JsonScalars scalars;
  private final int mostMembers;
  private byte[] copy = {};
  private int usualMapLength;
  private short[] lastRecordByHash = {};
  private short record;

  private JsonScanner(int maxDepth, boolean allowsNonFinite, JsonScalars scalars, int mostMembers) {
    super(maxDepth, allowsNonFinite);
    this.mostMembers = mostMembers;
    this.scalars = scalars;
  }

  /** For many records. It takes {@code NaN} and {@code Infinity}, which some loggers write. */
  public static JsonScanner forRecords(int maxDepth) {
    return new JsonScanner(maxDepth, true, JsonScalars.caching(), MEMBERS_OF_RECORDS);
  }

  /** For one text, which must be standard JSON. */
  static JsonScanner forOneText(int maxDepth) {
    return new JsonScanner(maxDepth, false, JsonScalars.plain(), 0);
  }

  /** The selected parts of the one value that the text must be. */
  public @Nullable Object read(String text, Selection selection) throws BrokenJsonException {
    byte[] bytes = text.getBytes(UTF_8);
    return read(bytes, 0, bytes.length, selection);
  }

  /** The selected parts of the one value that the bytes must be. */
  public @Nullable Object read(byte[] input, int from, int to, Selection selection)
      throws BrokenJsonException {
    byte[] bytes = open(input, from, to);
    Object value = value(bytes, skipSpace(bytes, start), root(selection), selection, 0);
    int at = skipSpace(bytes, position);
    if (at != end) {
      boolean isWhole = value instanceof Map || value instanceof List;
      throw expected("the end", bytes, at).after(isWhole ? value : MISSING);
    }
    return value;
  }

  /** Puts the selected members into a new row. False if the bytes are not one valid object. */
  public boolean readInto(Row row, byte[] input, int from, int to, Selection selection) {
    byte[] bytes = open(input, from, to);
    return members(row, bytes, selection) == end;
  }

  /**
   * As {@link #readInto}, for a line whose end is not known yet. That saves a pass over it.
   *
   * @param lastBreak the index of a line break at or after the end of the line, with {@link
   *     ByteSearch#PADDING} after it
   * @return the index of the line's break, or {@link #NOT_READ}
   */
  public int readLine(Row row, byte[] bytes, int from, int lastBreak, Selection selection) {
    start = from;
    end = lastBreak;
    endsWithLine = true;
    int at = members(row, bytes, selection);
    return at != NOT_READ && isLineBreak(bytes[at]) ? at : NOT_READ;
  }

  /** Bytes in which the input is followed by a control character and padding. */
  private byte[] open(byte[] input, int from, int to) {
    endsWithLine = false;
    if (to + ByteSearch.PADDING < input.length && isLineBreak(input[to])) {
      start = from;
      end = to;
      return input;
    }
    start = 0;
    end = to - from;
    byte[] bytes =
        end + ByteSearch.PADDING < copy.length ? copy : new byte[end + 4 * ByteSearch.PADDING];
    copy = bytes.length <= KEPT_COPY_BYTES ? bytes : copy;
    System.arraycopy(input, from, bytes, 0, end);
    bytes[end] = '\n';
    return bytes;
  }

  private Member root(Selection selection) {
    shapes = selection.shapes(mostMembers);
    return shapes.root();
  }

  private int members(Row row, byte[] bytes, Selection selection) {
    int at = skipSpace(bytes, start);
    if (bytes[at] != '{') {
      return NOT_READ;
    }
    try {
      at = readMembers(row, bytes, at, selection);
    } catch (BrokenJsonException e) {
      return NOT_READ;
    }
    if (row.map != null) {
      usualMapLength = Math.max(row.map.length(), usualMapLength - 1 - usualMapLength / 8);
      row.map.detach(bytes, start, at);
    }
    return skipSpace(bytes, at);
  }

  private int readMembers(Row row, byte[] bytes, int from, Selection selection)
      throws BrokenJsonException {
    int at = enter(from, 1);
    Member opening = Shapes.startOf(root(selection));
    Member member = opening;
    while (true) {
      Member known = member.follower(bytes, at);
      if (known != null) {
        member = known;
        at += known.length;
      } else if (bytes[at] == '}') {
        return at + 1;
      } else {
        member = unforeseen(bytes, at, opening, member, selection);
        at = position;
        if (member == null) {
          return at;
        }
      }
      Selection.Key key = member.key;
      at =
          key == null
              ? skipMember(bytes, at, member, 1)
              : readValue(row, bytes, skipSpace(bytes, at), member, key);
    }
  }

  private int readValue(Row row, byte[] bytes, int at, Member member, Selection.Key key)
      throws BrokenJsonException {
    if (key.passesThrough) {
      mayNeedRespelling = false;
      int to = skipValue(bytes, at, member, 1);
      put(row, key, bytes[at] == 'n' ? null : new RawJson(bytes, at, to, mayNeedRespelling));
      return to;
    }
    put(row, key, value(bytes, at, member, requireNonNull(key.under), 1));
    return position;
  }

  private void put(Row row, Selection.Key key, @Nullable Object value) {
    if (key.slot != Layout.NO_SLOT) {
      row.slots[key.slot] = value;
      return;
    }
    if (row.map == null) {
      row.map = new FieldMap(usualMapLength + 2);
      lastRecordByHash = lastRecordByHash.length == 0 ? new short[KEY_HASHES] : lastRecordByHash;
      record++;
    }
    // Unless this record has had a key with the same hash, the map need not be searched.
    int place = key.name.hashCode() & (lastRecordByHash.length - 1);
    if (lastRecordByHash[place] == record) {
      row.map.put(key.name, value);
    } else {
      row.map.add(key.name, value);
    }
    lastRecordByHash[place] = record;
  }

  private @Nullable Object value(
      byte[] bytes, int at, Member holder, Selection selection, int depth)
      throws BrokenJsonException {
    byte first = bytes[at];
    if (first == '"') {
      return text(bytes, at + 1);
    } else if (first == '{') {
      return object(bytes, at, holder, selection, depth + 1);
    } else if (first == '[') {
      return array(bytes, at, holder, selection, depth + 1);
    }
    int to = first > '9' ? skipWord(bytes, at) : skipNumber(bytes, at);
    byte next = bytes[to];
    // Until something ends it, 12 may be the start of 123, and must not count as complete.
    boolean ended = next == ',' || next == '}' || next == ']' || skipSpace(bytes, to) > to;
    if (!ended && depth > 0 && (to < end || first <= '9')) {
      throw expected("',' or a closing bracket", bytes, to);
    }
    position = to;
    return JsonScalars.unquoted(bytes, at, to);
  }

  private String text(byte[] bytes, int from) throws BrokenJsonException {
    int to = ByteSearch.plainTextEnd(bytes, from);
    if (bytes[to] == '"') {
      position = to + 1;
      return scalars.plainText(bytes, from, to);
    }
    position = skipText(bytes, to);
    return Unescaping.text(bytes, from, position - 1);
  }

  private Map<String, @Nullable Object> object(
      byte[] bytes, int from, Member holder, Selection selection, int depth)
      throws BrokenJsonException {
    int at = enter(from, depth);
    Map<String, @Nullable Object> members = new SmallObject();
    Member opening = Shapes.startOf(holder);
    Member member = opening;
    String unfinished = null;
    try {
      while (bytes[at] != '}') {
        Member known = member.follower(bytes, at);
        if (known != null) {
          member = known;
          at += known.length;
        } else {
          member = unforeseen(bytes, at, opening, member, selection);
          at = position;
          if (member == null) {
            return members;
          }
        }
        Selection.Key key = member.key;
        if (key == null) {
          at = skipMember(bytes, at, member, depth);
        } else {
          unfinished = key.name;
          members =
              SmallObject.add(
                  members,
                  key.name,
                  value(bytes, skipSpace(bytes, at), member, requireNonNull(key.under), depth));
          unfinished = null;
          at = position;
        }
      }
    } catch (BrokenJsonException e) {
      if (unfinished != null && e.complete() != MISSING) {
        members = SmallObject.add(members, unfinished, e.complete());
      }
      throw e.after(members.isEmpty() ? MISSING : members);
    }
    position = at + 1;
    return members;
  }

  private List<@Nullable Object> array(
      byte[] bytes, int from, Member holder, Selection selection, int depth)
      throws BrokenJsonException {
    int at = skipSpace(bytes, enter(from, depth));
    List<@Nullable Object> elements = new ArrayList<>();
    try {
      boolean more = bytes[at] != ']';
      while (more) {
        elements.add(value(bytes, at, holder, selection, depth));
        at = findSeparator(bytes, position, ']');
        more = bytes[at] == ',';
        at = more ? skipSpace(bytes, at + 1) : at;
      }
    } catch (BrokenJsonException e) {
      if (e.complete() != MISSING) {
        elements.add(e.complete());
      }
      throw e.after(elements.isEmpty() ? MISSING : elements);
    }
    position = at + 1;
    return elements;
  }
}
