package io.pplflink.internal.source;

import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.Stage;
import io.pplflink.internal.step.window.Windows;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a query wants of one source.
 *
 * @param id names the operators that read it, the same way in every run of the query
 * @param needed the fields to decode into the stage's frame, and whether rows need order and time
 * @param stage the row-wise steps that follow the source
 * @param windows the first windows that the rows go into, which say when a record is late; or null
 * @param query the same for all the sources of one query in one job, and for no others; or null
 */
public record ReadRequest(
    String id, Requirement needed, Stage stage, @Nullable Windows windows, @Nullable String query)
    implements Serializable {
  public ReadRequest(String id, Requirement needed, Stage stage, @Nullable Windows windows) {
    this(id, needed, stage, windows, null);
  }
}
