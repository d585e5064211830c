package io.pplflink.internal.runtime.join;

import io.pplflink.internal.format.binary.RowCodec;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.join.TimePage.Entry;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.value.ByteWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple3;

/**
 * The rows of the current key in Flink state, to be found by their time. Flink's maps cannot seek,
 * so time is cut into slices. A slice with a few rows is one list. A crowded one is a tree of small
 * pages, so that adding a row, or finding those of a moment, never reads the whole slice.
 */
final class RowsByTime {
  private static final int LONGEST_LIST = 8;
  private static final int PAGE_BYTES = 1024;
  private static final int CHILDREN = 32;

  /** Stands in the place of a slice's list once the slice is a tree. */
  private static final List<Row> IN_PAGES = List.of();

  private final long sliceLength;
  private final MapState<Long, List<Row>> lists;

  /** By the start of their time, their depth in the tree, and the number of an overflow. */
  private final MapState<Tuple3<Long, Integer, Integer>, TimePage> pages;

  private final ByteWriter buffer = new ByteWriter();

  private record Range(long start, long length, int depth) {
    Tuple3<Long, Integer, Integer> key(int overflow) {
      return Tuple3.of(start, depth, overflow);
    }

    int childAt(long time) {
      return (int) ((Math.min(Math.max(time, start), start + length - 1) - start) / childLength());
    }

    Range child(int index) {
      long offset = index * childLength();
      return new Range(start + offset, Math.min(childLength(), length - offset), depth + 1);
    }

    private long childLength() {
      return (length + CHILDREN - 1) / CHILDREN;
    }
  }

  RowsByTime(RuntimeContext context, String name, long sliceLength) {
    this.sliceLength = sliceLength;
    lists =
        context.getMapState(
            new MapStateDescriptor<>(name, Types.LONG, Types.LIST(RowType.INSTANCE)));
    pages =
        context.getMapState(
            new MapStateDescriptor<>(
                name + "-pages", Types.TUPLE(Types.LONG, Types.INT, Types.INT), TimePage.TYPE));
  }

  long sliceOf(long time) {
    return Math.floorDiv(time, sliceLength);
  }

  /** Keeps a row, and tells whether it is the first of its slice. */
  boolean add(Row row) throws Exception {
    long slice = sliceOf(row.time);
    List<Row> before = lists.get(slice);
    if (before != null && before.isEmpty()) {
      add(range(slice), entry(row));
      return false;
    }
    List<Row> rows = new ArrayList<>(Objects.requireNonNullElse(before, List.of()));
    rows.add(row);
    if (rows.size() > LONGEST_LIST) {
      moveToPages(slice, rows);
    } else {
      lists.put(slice, rows);
    }
    return before == null;
  }

  /** The first rows, in row order, of those from one time to another, both included. */
  List<Row> between(long from, long to, long most) throws Exception {
    List<Row> rows = new ArrayList<>();
    for (long slice = sliceOf(from); slice <= sliceOf(to); slice++) {
      List<Row> list = lists.get(slice);
      if (list != null && list.isEmpty()) {
        collect(range(slice), from, to, most, rows);
      } else if (list != null) {
        list.stream().filter(row -> row.time >= from && row.time <= to).forEach(rows::add);
        if (list.size() > LONGEST_LIST) {
          // Release 0.1.0 kept lists of any length.
          moveToPages(slice, list);
        }
      }
    }
    rows.sort(StreamJoins::compareOrder);
    return rows.size() > most ? rows.subList(0, (int) most) : rows;
  }

  void remove(long slice) throws Exception {
    List<Row> list = lists.get(slice);
    if (list != null) {
      lists.remove(slice);
      if (list.isEmpty()) {
        remove(range(slice));
      }
    }
  }

  private void moveToPages(long slice, List<Row> rows) throws Exception {
    for (Row row : rows) {
      add(range(slice), entry(row));
    }
    lists.put(slice, IN_PAGES);
  }

  private void add(Range range, Entry entry) throws Exception {
    TimePage page = page(range, 0);
    if (page.children() != 0) {
      addBelow(range, page, entry);
    } else if (page.entries().length < PAGE_BYTES) {
      pages.put(range.key(0), page.with(entry));
    } else if (range.length() == 1) {
      int overflow = page.overflows() + 1;
      pages.put(range.key(overflow), page);
      pages.put(
          range.key(0), new TimePage(0, overflow, page.disordered(), new byte[0]).with(entry));
    } else {
      addBelow(range, split(range, page), entry);
    }
  }

  private void addBelow(Range range, TimePage page, Entry entry) throws Exception {
    int child = range.childAt(entry.time());
    add(range.child(child), entry);
    int children = page.children() | 1 << child;
    boolean disordered = page.disordered() || entry.disordered();
    if (children != page.children() || disordered != page.disordered()) {
      pages.put(range.key(0), new TimePage(children, 0, disordered, new byte[0]));
    }
  }

  /** Hands a full page's rows to its children, and gives what is left of it. */
  private TimePage split(Range range, TimePage full) throws Exception {
    Map<Integer, TimePage> byChild = new HashMap<>();
    for (Entry entry : full.between(Long.MIN_VALUE, Long.MAX_VALUE)) {
      int child = range.childAt(entry.time());
      byChild.put(child, byChild.getOrDefault(child, TimePage.EMPTY).with(entry));
    }
    int children = 0;
    for (Map.Entry<Integer, TimePage> child : byChild.entrySet()) {
      pages.put(range.child(child.getKey()).key(0), child.getValue());
      children |= 1 << child.getKey();
    }
    var parent = new TimePage(children, 0, full.disordered(), new byte[0]);
    pages.put(range.key(0), parent);
    return parent;
  }

  /** Where row order follows time, the first rows are in the first children. */
  private void collect(Range range, long from, long to, long most, List<Row> rows)
      throws Exception {
    TimePage page = page(range, 0);
    int before = rows.size();
    for (int i = range.childAt(from); page.children() != 0 && i <= range.childAt(to); i++) {
      if ((page.children() >>> i & 1) != 0 && (page.disordered() || rows.size() - before < most)) {
        collect(range.child(i), from, to, most, rows);
      }
    }
    for (int overflow = 1; overflow <= page.overflows(); overflow++) {
      decode(page(range, overflow).between(from, to), rows);
    }
    decode(page.between(from, to), rows);
  }

  private void remove(Range range) throws Exception {
    TimePage page = page(range, 0);
    for (int i = 0; i < CHILDREN; i++) {
      if ((page.children() >>> i & 1) != 0) {
        remove(range.child(i));
      }
    }
    for (int overflow = 0; overflow <= page.overflows(); overflow++) {
      pages.remove(range.key(overflow));
    }
  }

  private Entry entry(Row row) {
    buffer.clear();
    RowCodec.write(buffer, row);
    byte[] time = OrderKeys.at(row.time);
    boolean disordered =
        row.order != null
            && !Arrays.equals(
                row.order, 0, Math.min(time.length, row.order.length), time, 0, time.length);
    return new Entry(row.time, disordered, buffer.toArray());
  }

  private static void decode(List<Entry> entries, List<Row> rows) {
    entries.forEach(entry -> rows.add(RowCodec.decode(entry.row())));
  }

  private TimePage page(Range range, int overflow) throws Exception {
    return Objects.requireNonNullElse(pages.get(range.key(overflow)), TimePage.EMPTY);
  }

  private Range range(long slice) {
    return new Range(slice * sliceLength, sliceLength, 0);
  }
}
