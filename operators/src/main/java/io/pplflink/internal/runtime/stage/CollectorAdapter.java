package io.pplflink.internal.runtime.stage;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/** Joins code that is compiled once to the collector that Flink hands over with each call. */
public final class CollectorAdapter<T> implements Serializable {
  private static final long serialVersionUID = 1;

  private transient @Nullable Collector<T> collector;

  public void connect(Collector<T> current) {
    collector = current;
  }

  public void emit(T value) {
    requireNonNull(collector).collect(value);
  }
}
