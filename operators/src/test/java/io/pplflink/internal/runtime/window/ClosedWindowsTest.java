package io.pplflink.internal.runtime.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.flink.api.common.TaskInfoImpl;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;
import org.junit.jupiter.api.Test;

class ClosedWindowsTest {
  private static final int KEY_GROUPS = 128;
  private static final long NO_WATERMARK = Long.MIN_VALUE;

  @Test
  void eachKeyKeepsWhatItsOwnTaskHadClosedThroughAnyRescaling() throws Exception {
    List<Object> state = new ArrayList<>();
    for (int index = 0; index < 3; index++) {
      long closedUpTo = 10L * index;
      state.addAll(run(List.of(), index, 3, closed -> closed.close(closedUpTo)));
    }

    for (int tasks : new int[] {2, 1, 5, 3}) {
      List<Object> next = new ArrayList<>();
      for (int index = 0; index < tasks; index++) {
        int task = index;
        next.addAll(
            run(
                state,
                index,
                tasks,
                closed ->
                    IntStream.range(0, 500)
                        .filter(key -> taskOf(key, tasks) == task)
                        .forEach(
                            key -> {
                              long closedUpTo = 10L * taskOf(key, 3);
                              assertThat(closed.isLate(key, closedUpTo, NO_WATERMARK)).isTrue();
                              assertThat(closed.isLate(key, closedUpTo + 1, NO_WATERMARK))
                                  .isFalse();
                            })));
      }
      state = next;
    }

    assertThat(run(state, 0, 1, closed -> closed.close(20))).containsExactly(Tuple3.of(0, 1, 20L));
  }

  private static int taskOf(int key, int tasks) {
    return KeyGroupRangeAssignment.assignKeyToParallelOperator(key, KEY_GROUPS, tasks);
  }

  /** Restores a task from the state of all, lets it work, and gives its own state. */
  private static List<Object> run(
      List<Object> restored, int index, int tasks, Consumer<ClosedWindows> work) throws Exception {
    List<Object> entries = new ArrayList<>(restored);
    ListState<?> list =
        fake(
            ListState.class,
            (self, method, arguments) -> {
              if (method.getName().equals("update")) {
                entries.clear();
                entries.addAll((List<?>) arguments[0]);
              } else if (method.getName().equals("add")) {
                entries.add(arguments[0]);
              }
              return entries;
            });
    OperatorStateStore store = fake(OperatorStateStore.class, (self, method, arguments) -> list);
    var closed =
        new ClosedWindows(
            fake(FunctionInitializationContext.class, (self, method, arguments) -> store),
            new TaskInfoImpl("task", KEY_GROUPS, index, tasks, 0),
            true);
    work.accept(closed);
    closed.snapshot();
    return entries;
  }

  private static <T> T fake(Class<T> type, InvocationHandler calls) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, calls));
  }
}
