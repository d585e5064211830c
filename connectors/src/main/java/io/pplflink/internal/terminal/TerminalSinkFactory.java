package io.pplflink.internal.terminal;

import io.pplflink.internal.options.Section;
import io.pplflink.internal.output.text.OutputStyle;
import io.pplflink.internal.output.text.ResultFormat;
import io.pplflink.internal.sink.Destination;
import io.pplflink.internal.sink.DestinationFactory;
import java.util.Set;

/** The kind of sink that prints. */
public final class TerminalSinkFactory implements DestinationFactory {
  public static final String IDENTIFIER = "terminal";

  @Override
  public String identifier() {
    return IDENTIFIER;
  }

  @Override
  public Set<String> options() {
    return Set.of("format", "raw_csv");
  }

  @Override
  public boolean needsNoConfiguration() {
    return true;
  }

  @Override
  public Destination create(String name, Section sink) {
    sink.section(IDENTIFIER).allowOnly();
    return new TerminalDestination(
        new OutputStyle(
            sink.choice("format", ResultFormat.class).orElse(ResultFormat.TABLE),
            OutputStyle.ANY_WIDTH,
            sink.flag("raw_csv").orElse(false)));
  }
}
