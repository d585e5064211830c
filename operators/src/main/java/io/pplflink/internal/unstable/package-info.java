/**
 * The uses of Flink's {@code @Internal} classes. They can change in any release of Flink, so each
 * class here says why nothing public would do. Those that Flink's public types take or give, such
 * as StreamRecord, are used elsewhere too; {@code ArchitectureTest} lists them. The Kafka sink
 * keeps its own.
 */
package io.pplflink.internal.unstable;
