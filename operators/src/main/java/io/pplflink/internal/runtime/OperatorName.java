package io.pplflink.internal.runtime;

import io.pplflink.internal.unstable.Exchanges;
import java.io.Serializable;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;

/**
 * Names the operators of one step of a job.
 *
 * @param id what savepoints know the step by: the same in every run, and unique in the job
 * @param label what people know it by
 */
public record OperatorName(String id, String label) implements Serializable {
  /** A part of this step that is itself made of several operators. */
  public OperatorName part(String role) {
    return new OperatorName(id + "/" + role, label + ": " + role);
  }

  /** Gives the step's only, or main, operator its names. */
  public <T> SingleOutputStreamOperator<T> on(SingleOutputStreamOperator<T> operator) {
    return Exchanges.chainable(operator).uid(id).name(label);
  }
}
