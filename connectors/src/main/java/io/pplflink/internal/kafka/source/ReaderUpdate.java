package io.pplflink.internal.kafka.source;

import java.util.List;
import org.apache.flink.api.connector.source.SourceEvent;

/**
 * An enumerator's answer to a {@link ReaderReport}. It sends nothing unasked, since Flink restarts
 * a task that has finished before an event reaches it.
 *
 * @param withdrawn the partitions of the report that are not to be read any more
 */
record ReaderUpdate(WatermarkGroup.Result time, List<ReaderReport.Status> withdrawn)
    implements SourceEvent {}
