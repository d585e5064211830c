package io.pplflink.internal.output.window;

import io.pplflink.internal.output.block.StoredBlock;
import java.io.Closeable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a writer keeps blocks until their window has been written. */
interface BlockStore extends Closeable {
  void add(WindowMessage.Rows rows) throws Exception;

  /** Null if it has not come yet. */
  @Nullable StoredBlock find(WindowMessage.Batch batch, int number) throws Exception;

  /** Notes that the release is to be written, and how many of its rows are out already. */
  void remember(WindowMessage.Release release, long rowsOut) throws Exception;

  /** What was remembered before a restart. */
  List<Unfinished> unfinished() throws Exception;

  /** Forgets the release and its blocks. */
  void remove(WindowMessage.Release release) throws Exception;

  /** A release, with the rows that a checkpoint holds of it. */
  record Unfinished(WindowMessage.Release release, long rowsOut) {}
}
