package io.pplflink.internal.step.aggregate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.value.KeyHash;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GroupTableTest {
  @Test
  void findsWhatAMapWouldThroughGrowthAndRemovals() {
    var random = new Random(1);
    var table = new GroupTable(0);
    Map<String, PartialAggregate> expected = new HashMap<>();
    for (int step = 1; step <= 20_000; step++) {
      String name = "\0".repeat(random.nextInt(20)) + random.nextInt(300);
      byte[] key = name.getBytes(UTF_8);
      int number =
          table.numberOf(Arrays.copyOf(key, 40), key.length, KeyHash.of(key, 0, key.length));
      assertThat(number == table.size() ? null : table.get(number)).isSameAs(expected.get(name));
      if (!expected.containsKey(name)) {
        expected.put(name, new PartialAggregate(key, new Object[0], new Row(0), false, List.of()));
        table.add(expected.get(name));
      }
      if (step % 3000 == 0) {
        int before = expected.size();
        expected.values().removeIf(group -> group.key.length % 3 > 0);
        assertThat(table.remove(group -> group.key.length % 3 > 0))
            .hasSize(before - expected.size());
      }
      assertThat(table.size()).isEqualTo(expected.size());
    }
  }
}
