package io.pplflink.internal.cli;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.cli.console.Streams;
import io.pplflink.internal.cli.run.RunCommand;
import java.util.Arrays;
import picocli.CommandLine;

/**
 * The entry point of the job jar, for {@code flink run}. It takes the arguments of {@code ppl run}.
 */
public final class FlinkMain {
  private FlinkMain() {}

  /** Never exits: in application mode this runs inside the job manager. */
  public static void main(String[] arguments) throws Exception {
    boolean named = arguments.length > 0 && arguments[0].equals("run");
    var command = new RunCommand(Streams.standard(), true);
    new CommandLine(command)
        .setExpandAtFiles(false)
        .parseArgs(Arrays.copyOfRange(arguments, named ? 1 : 0, arguments.length));
    if (command.call() != 0) {
      throw PplException.semantic("the query cannot run; the reason is on standard error");
    }
  }
}
