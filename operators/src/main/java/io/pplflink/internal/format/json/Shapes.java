package io.pplflink.internal.format.json;

import io.pplflink.internal.value.ByteSearch;
import io.pplflink.internal.value.ByteWords;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Member}s that a scanner has met under one selection, up to a bound. For one thread.
 */
final class Shapes {
  private static final int LONGEST_REMEMBERED = 128;
  private static final int REFUSALS_PER_MEMBER = 256;
  private static final int MOST_PROBES = 8;
  private static final int RECENT_BITS = 11;

  private final int mostMembers;

  /** Stand in where nothing is remembered, and never predict a key. */
  private final Member unknown = new Member();

  private final Member unknownStart = new Member();
  private Member root = new Member();
  private @Nullable Entry[] table = new Entry[16];

  /** The last member that was found, by the first bytes of its spelling. */
  private final @Nullable Member[] recent;

  private int size;
  private int refusals;

  private record Entry(Member start, int hash, Member member) {}

  Shapes(int mostMembers) {
    this.mostMembers = mostMembers;
    unknown.inside = unknownStart;
    recent = new Member[mostMembers == 0 ? 1 : 1 << RECENT_BITS];
  }

  /** The member whose value is the whole input. */
  Member root() {
    if (refusals > REFUSALS_PER_MEMBER * mostMembers) {
      // What is remembered no longer fits the records.
      root = new Member();
      table = new Entry[16];
      Arrays.fill(recent, null);
      size = 0;
      refusals = 0;
    }
    return mostMembers == 0 ? unknown : root;
  }

  /** What the first member follows in the objects of a member's value. */
  static Member startOf(Member holder) {
    if (holder.inside == null) {
      holder.inside = new Member();
    }
    return holder.inside;
  }

  /** The member that stands here, if it was found lately. Its key need not be checked again. */
  @Nullable Member recent(Member start, Member previous, byte[] bytes, int at) {
    Member member = recent[placeOfRecent(start, bytes, at)];
    return member != null
            && member.start == start
            && member.isFirst == (previous == start)
            && member.isAt(bytes, at)
        ? follow(previous, member)
        : null;
  }

  /**
   * The member with this spelling in the objects that have this start. Its key is the caller's to
   * set.
   */
  Member find(Member start, Member previous, byte[] bytes, int from, int to) {
    int length = to - from;
    if (start == unknownStart || length > LONGEST_REMEMBERED) {
      return unknown;
    }
    int hash = Long.hashCode(ByteSearch.hash(bytes, from, to)) + start.salt;
    for (int probe = 0; probe < MOST_PROBES; probe++) {
      Entry entry = table[(hash + probe) & (table.length - 1)];
      if (entry == null) {
        break;
      } else if (entry.start == start
          && entry.member.length == length
          && entry.member.isAt(bytes, from)) {
        recent[placeOfRecent(start, bytes, from)] = entry.member;
        return follow(previous, entry.member);
      }
    }
    if (size >= mostMembers || hasControls(bytes, from, to)) {
      refusals++;
      return unknown;
    }
    var member = new Member(bytes, from, to, start, previous == start);
    add(new Entry(start, hash, member));
    return follow(previous, member);
  }

  /** Hashes sixteen bytes, or those up to a colon, after which the value starts. */
  private int placeOfRecent(Member start, byte[] bytes, int at) {
    long first = ByteWords.get(bytes, at);
    long second = ByteWords.get(bytes, at + Long.BYTES);
    long colonInFirst = ByteSearch.marks(first, ':');
    long colonInSecond = ByteSearch.marks(second, ':');
    long beforeFirst = (colonInFirst - 1) & ~colonInFirst;
    long beforeSecond = (colonInSecond - 1) & ~colonInSecond & (beforeFirst >> 63);
    long hash = ByteSearch.mix((first & beforeFirst) + start.salt, second & beforeSecond);
    return (int) (hash >>> -RECENT_BITS) & (recent.length - 1);
  }

  private Member follow(Member previous, Member next) {
    if (previous != unknown) {
      previous.wasFollowedBy(next);
    }
    return next;
  }

  private void add(Entry entry) {
    if (4 * ++size > table.length) {
      @Nullable Entry[] old = table;
      table = new Entry[2 * old.length];
      Stream.of(old).filter(Objects::nonNull).forEach(this::place);
    }
    place(entry);
  }

  private void place(Entry entry) {
    int at = entry.hash;
    while (table[at & (table.length - 1)] != null) {
      at++;
    }
    table[at & (table.length - 1)] = entry;
  }

  private static boolean hasControls(byte[] bytes, int from, int to) {
    for (int at = from; at < to; at++) {
      if ((bytes[at] & 0xFF) < ' ') {
        return true;
      }
    }
    return false;
  }
}
