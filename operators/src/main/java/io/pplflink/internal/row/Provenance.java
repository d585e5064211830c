package io.pplflink.internal.row;

/** Where a record came from, and its text. Both are seldom wanted, and so are made on demand. */
public interface Provenance {
  String origin();

  String text();
}
