/**
 * Reads Kafka topics. The enumerator assigns partitions and works out the watermark; readers fetch,
 * decode and report how far they are.
 */
package io.pplflink.internal.kafka.source;
