package io.pplflink.internal.runtime.join;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.ExecutionConfig;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.metrics.groups.UnregisteredMetricsGroup;

/** Keyed state for a function under test, which counts the work that RocksDB would have. */
final class CountedState {
  /** By the name of the state, the current key and the key in the map. */
  final Map<List<Object>, Object> entries = new HashMap<>();

  Object key = "";
  long accesses;
  long bytes;

  RuntimeContext context() {
    return fake(
        RuntimeContext.class,
        (self, method, arguments) ->
            switch (method.getName()) {
              case "getMetricGroup" -> UnregisteredMetricsGroup.createOperatorMetricGroup();
              case "getMapState" -> map((MapStateDescriptor<?, ?>) arguments[0]);
              default -> null;
            });
  }

  static <T> T fake(Class<T> type, InvocationHandler calls) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, calls));
  }

  private <V> Object map(MapStateDescriptor<?, V> state) {
    state.initializeSerializerUnlessSet(new ExecutionConfig());
    return fake(
        MapState.class,
        (self, method, arguments) -> {
          List<Object> at = List.of(state.getName(), key, arguments[0]);
          accesses++;
          switch (method.getName()) {
            case "remove" -> entries.remove(at);
            case "put" -> entries.put(at, arguments[1]);
            default -> assertThat(method.getName()).isEqualTo("get");
          }
          @SuppressWarnings("unchecked") // Only this state's values are kept under its name.
          V value = (V) entries.get(at);
          if (value != null) {
            var out = new DataOutputSerializer(64);
            state.getValueSerializer().serialize(value, out);
            bytes += out.length();
          }
          return value;
        });
  }
}
