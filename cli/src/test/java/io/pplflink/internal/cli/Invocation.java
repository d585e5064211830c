package io.pplflink.internal.cli;

import io.pplflink.internal.cli.console.Streams;
import io.pplflink.internal.output.text.OutputStyle;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.stream.Stream;

/** One run of the command, in this process. */
record Invocation(int status, String out, String err) {
  static Invocation of(Object... arguments) {
    var out = new StringWriter();
    return writingTo(out, arguments);
  }

  static Invocation writingTo(Writer out, Object... arguments) {
    var err = new StringWriter();
    int status =
        Main.run(
            new Streams(out, new PrintWriter(err), OutputStyle.ANY_WIDTH),
            Stream.of(arguments).map(Object::toString).toArray(String[]::new));
    return new Invocation(status, out.toString(), err.toString());
  }
}
