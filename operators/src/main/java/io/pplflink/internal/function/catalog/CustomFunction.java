package io.pplflink.internal.function.catalog;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A user's own function. It travels to the tasks, which may call it from several threads. */
@FunctionalInterface
public interface CustomFunction extends Serializable {
  /** The result for these values, any of which may be null. If it throws, the result is null. */
  @Nullable Object apply(List<@Nullable Object> arguments) throws Exception;
}
