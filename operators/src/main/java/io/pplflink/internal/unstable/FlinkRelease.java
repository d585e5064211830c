package io.pplflink.internal.unstable;

/**
 * Where Flink 1.20 differs from 2.x. The code is built against 2.x and runs on both: whatever uses
 * a class or a method that 1.20 lacks asks here first. {@code LinkageTest} lists those places.
 */
public final class FlinkRelease {
  /** Whether Flink SQL has the type {@code VARIANT}, which came with 2.1. */
  public static final boolean HAS_VARIANT = has("org.apache.flink.types.variant.Variant");

  /** Whether it is 2.0 or later. */
  static final boolean IS_2 = has("org.apache.flink.streaming.api.graph.ExecutionPlan");

  private FlinkRelease() {}

  private static boolean has(String className) {
    try {
      Class.forName(className, false, FlinkRelease.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }
}
