package io.pplflink.internal.runtime.state;

import org.apache.flink.api.common.state.StateTtlConfig;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/** Describes state that would otherwise grow for ever. */
public final class StateTtl {
  private StateTtl() {}

  public static <T> ValueStateDescriptor<T> value(
      String name, TypeInformation<T> type, StateTtlConfig ttl) {
    var descriptor = new ValueStateDescriptor<>(name, type);
    if (ttl.isEnabled()) {
      descriptor.enableTimeToLive(ttl);
    }
    return descriptor;
  }
}
