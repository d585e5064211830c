package io.pplflink.internal.runtime.queryset;

import java.io.Serializable;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where live queries come from. */
public interface QueryFeed extends Serializable {
  /** For messages. It never holds a secret. */
  String describe();

  Reader open();

  /** For one thread. */
  interface Reader extends AutoCloseable {
    /**
     * The text of each query by its name, if that has changed since the last answer; else null.
     * There is no answer before all has been read that was there at the start.
     */
    @Nullable Map<String, String> poll(Duration wait);

    @Override
    void close();
  }
}
