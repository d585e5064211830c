package io.pplflink.internal.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.execution.ErrorSummary;
import io.pplflink.internal.output.text.EscapingWriter;
import io.pplflink.internal.output.text.OutputStyle;
import io.pplflink.internal.output.text.TextColor;
import io.pplflink.internal.output.text.Utf8Writer;
import io.pplflink.internal.runtime.metrics.ErrorCounts;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where the command writes.
 *
 * @param rawOut standard output, with escape codes let through
 * @param rawErr standard error, with escape codes let through
 * @param width that of the terminal, or {@link OutputStyle#ANY_WIDTH} if standard output is not one
 * @param errIsTerminal whether standard error is a terminal on which a line can be drawn again
 * @param colour whether the user lets terminals show colour
 */
public record Streams(
    Writer rawOut, Writer rawErr, int width, boolean errIsTerminal, boolean colour) {

  private static final Pattern MARKED =
      Pattern.compile("\\Aerror:|\\Awarning:|(?<=\n  )hint:|(?<=\n) +\\^+(?=\n|\\z)");

  /** With no colour and no progress bar. */
  public Streams(Writer rawOut, Writer rawErr, int width) {
    this(rawOut, rawErr, width, false, false);
  }

  /** Those of this process. The launcher knows whether it has a terminal; Java cannot tell. */
  public static Streams standard() {
    boolean capable = !"dumb".equals(System.getenv("TERM"));
    return new Streams(
        new Utf8Writer(new FileOutputStream(FileDescriptor.out)),
        new OutputStreamWriter(System.err, UTF_8),
        Integer.getInteger("ppl.terminal.width", OutputStyle.ANY_WIDTH),
        capable && Boolean.getBoolean("ppl.terminal.messages"),
        capable && System.getenv().getOrDefault("NO_COLOR", "").isEmpty());
  }

  /** Standard error, for messages. */
  public PrintWriter err() {
    return new PrintWriter(new EscapingWriter(rawErr), true);
  }

  public void warnOf(ErrorCounts errors) {
    ErrorSummary.lines(errors).forEach(this::warn);
  }

  public void warn(String message) {
    tell("warning: " + message, TextColor.YELLOW);
  }

  /** Prints a text that starts with "error:", and may have a line of carets and a hint. */
  public void error(String text) {
    tell(text, TextColor.RED);
  }

  /** Standard output, for results. */
  public Writer out() {
    return width == OutputStyle.ANY_WIDTH ? rawOut : new EscapingWriter(rawOut, colour);
  }

  private synchronized void tell(String text, TextColor ink) {
    var err = new EscapingWriter(rawErr, colour && errIsTerminal);
    try {
      int done = 0;
      for (Matcher mark = MARKED.matcher(text); mark.find(); done = mark.end()) {
        err.write(text, done, mark.start() - done);
        (mark.group().equals("hint:") ? TextColor.CYAN : ink).write(err, mark.group());
      }
      err.append(text.substring(done)).append('\n').flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
