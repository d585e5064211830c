package io.pplflink.internal.cli.shell;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.cli.console.Streams;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "completion",
    description = "Print a completion script for bash or zsh.",
    footer = "  source <(ppl completion)")
public final class CompletionCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  private final Streams streams;

  public CompletionCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    CommandSpec ppl = requireNonNull(spec).root();
    streams.rawOut().append(AutoComplete.bash(ppl.name(), ppl.commandLine())).flush();
    return 0;
  }
}
