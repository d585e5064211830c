package io.pplflink.internal.value;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class DistinctKeysTest {
  @Test
  void holdsEachKeyOnceEvenWhereHashesAgree() {
    var random = new Random(1);
    var keys = new DistinctKeys();
    Set<String> expected = new LinkedHashSet<>();
    // So many that some share their 31 bits of hash.
    for (int i = 0; i < 300_000; i++) {
      String key = "k".repeat(random.nextInt(20)) + random.nextInt(20_000);
      expected.add(key);
      keys.add((key + i).getBytes(UTF_8), key.length());
    }

    assertThat(keys.size()).isEqualTo(expected.size());
    assertThat(keys.toList().stream().map(key -> new String(key, UTF_8)).toList())
        .isEqualTo(List.copyOf(expected));
  }
}
