package io.pplflink.internal.runtime.group;

import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.step.group.GroupProcessor;
import java.io.Serializable;

/** Travels to the tasks, which each open a processor. */
public interface ProcessorFactory extends Serializable {
  GroupProcessor open(ErrorReporter errors, RowSink out);
}
