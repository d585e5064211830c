package io.pplflink.internal.kafka.source;

import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * The next stretch of one partition.
 *
 * @param next the offset after it, which is also past aborted messages and transaction markers
 * @param expired how many of its offsets retention had removed
 * @param last whether the partition has come to its stop
 */
record FetchedMessages(
    AssignedPartition partition,
    List<ConsumerRecord<byte[], byte[]>> messages,
    long next,
    long expired,
    boolean last) {}
