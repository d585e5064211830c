package io.pplflink.internal.output;

/** What a value other than null is. Savepoints hold sets of these, so new ones go at the end. */
public enum CellKind {
  BOOLEAN,
  /** An integer that a double holds exactly too. */
  INTEGER,
  /** Any other that a long holds. */
  LONG_INTEGER,
  /** One that no long holds. */
  BIG_INTEGER,
  DOUBLE,
  TEXT,
  TIMESTAMP,
  DATE,
  TIME,
  IP,
  INTERVAL,
  ARRAY,
  OBJECT
}
