package io.pplflink.internal.translate;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.dynatrace.hash4j.hashing.Hashing;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import java.util.HexFormat;

/**
 * Digests of what the state of a plan's steps means, for steps that share an operator. Savepoints
 * hold them: they must not change between releases.
 */
public final class StateIds {
  private static final int BYTES = 8;

  private StateIds() {}

  /** That of an aggregate or of groups. */
  public static String of(Plan plan, Node node) {
    return digest(StateMeaning.of(plan, node).uid(new OperatorNames(plan, "").of(node).id()));
  }

  /** That of result rows which wait for their window. */
  public static String ofResult(Plan plan) {
    return digest(StateMeaning.ofResult(plan).uid(plan.layout(plan.last()).keys().toString()));
  }

  public static String digest(String text) {
    byte[] hash = Hashing.murmur3_128().hashBytesTo128Bits(text.getBytes(UTF_8)).toByteArray();
    return HexFormat.of().formatHex(hash, 0, BYTES);
  }
}
