package io.pplflink.internal.unstable;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.dynatrace.hash4j.hashing.Hashing;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import org.apache.flink.api.dag.Transformation;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.transformations.OneInputTransformation;

/**
 * The operators that have been added to a job, by their uids. Flink has no public way to list them.
 * Its savepoints know an operator by the Murmur3 hash of its uid.
 */
public final class JobOperators {
  private final Map<String, Transformation<?>> byUid = new HashMap<>();

  public JobOperators(StreamExecutionEnvironment env) {
    Set<Integer> seen = new HashSet<>();
    for (var waiting = new ArrayDeque<>(env.getTransformations()); !waiting.isEmpty(); ) {
      Transformation<?> next = waiting.pop();
      if (seen.add(next.getId())) {
        waiting.addAll(next.getInputs());
        if (next.getUid() != null) {
          byUid.put(next.getUid(), next);
        }
      }
    }
  }

  /** The uids that they were added with. */
  public Set<String> uids() {
    return byUid.keySet();
  }

  public String name(String uid) {
    return requireNonNull(byUid.get(uid)).getName();
  }

  /** Makes an operator save its state under another uid. */
  public void rename(String uid, String newUid) {
    requireNonNull(byUid.get(uid)).setUid(newUid);
  }

  /** Lets a renamed operator restore what was saved under the uid that it was added with. */
  public void keepFormerState(String uid) {
    if (byUid.get(uid) instanceof OneInputTransformation<?, ?> operator) {
      operator.setUidHash(
          HexFormat.of()
              .formatHex(
                  Hashing.murmur3_128().hashBytesTo128Bits(uid.getBytes(UTF_8)).toByteArray()));
    }
  }
}
