package io.pplflink.internal.step.index;

/** The positions of some filters, each once. */
public final class Candidates {
  private final int[] filters;
  private final boolean[] held;
  private int size;

  Candidates(int capacity) {
    filters = new int[capacity];
    held = new boolean[capacity];
  }

  public int size() {
    return size;
  }

  public int get(int index) {
    return filters[index];
  }

  void add(int filter) {
    if (!held[filter]) {
      held[filter] = true;
      filters[size++] = filter;
    }
  }

  void clear() {
    while (size > 0) {
      held[filters[--size]] = false;
    }
  }
}
