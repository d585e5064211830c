package io.pplflink.spi;

import java.util.Set;
import org.apache.flink.annotation.PublicEvolving;

/** A kind of source, sink or format, which {@link java.util.ServiceLoader} finds. */
@PublicEvolving
public interface Factory {
  /**
   * Names the kind.
   *
   * @return what a configuration calls it, in lower case
   */
  String identifier();

  /**
   * Lists the kind's own options. A configuration that has any other is refused.
   *
   * @return their keys
   */
  default Set<String> options() {
    return Set.of();
  }
}
