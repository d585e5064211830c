package io.pplflink.internal.output.window;

import io.pplflink.internal.output.TableEncoder;
import java.io.IOException;
import java.io.Serializable;
import java.util.function.Consumer;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/** Turns closed windows into what a sink takes, such as messages or files to commit. */
public interface WindowOutput<T> extends Serializable {
  TypeInformation<T> type();

  /**
   * Whether a checkpoint keeps what an encoder has passed on, so that after a restart the part goes
   * on from there. Otherwise it is written again from its start.
   */
  boolean resumes();

  TableEncoder open(WindowPart part, Consumer<T> out) throws IOException;
}
