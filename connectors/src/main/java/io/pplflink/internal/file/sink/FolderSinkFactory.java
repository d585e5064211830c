package io.pplflink.internal.file.sink;

import io.pplflink.internal.options.Section;
import io.pplflink.internal.output.window.WindowLayout;
import io.pplflink.internal.sink.Destination;
import io.pplflink.internal.sink.DestinationFactory;
import io.pplflink.internal.terminal.TerminalSinkFactory;
import java.util.List;
import java.util.Set;

/** The kind of sink that has a {@code path}: a folder, or {@code -} for the terminal. */
public final class FolderSinkFactory implements DestinationFactory {
  @Override
  public String identifier() {
    return "path";
  }

  @Override
  public Set<String> options() {
    return Set.of("format", "raw_csv", "layout", "compression");
  }

  @Override
  public Destination create(String name, Section sink) {
    WindowLayout layout = sink.choice("layout", WindowLayout.class).orElse(WindowLayout.FILE);
    if (!sink.requiredText("path").equals("-")) {
      return FileDestination.read(sink, layout);
    }
    for (String key : List.of("layout", "compression")) {
      if (sink.has(key)) {
        throw sink.error(key, "the terminal has none").withHint("make path a folder");
      }
    }
    return new TerminalSinkFactory().create(name, sink);
  }
}
