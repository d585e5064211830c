package io.pplflink.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.delivery.IncidentSummary;
import io.pplflink.internal.flink.IncidentCounts;
import io.pplflink.internal.table.EscapingWriter;
import io.pplflink.internal.table.Ink;
import io.pplflink.internal.table.Style;
import io.pplflink.internal.table.Utf8Writer;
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
 * @param screen standard output, with escape codes let through
 * @param errScreen standard error, with escape codes let through
 * @param width that of the terminal, or {@link Style#ANY_WIDTH} if standard output is not one
 * @param errIsTerminal whether standard error is a terminal on which a line can be drawn again
 * @param colour whether the user lets terminals show colour
 */
public record Streams(
    Writer screen, Writer errScreen, int width, boolean errIsTerminal, boolean colour) {

  private static final Pattern MARKED =
      Pattern.compile("\\Aerror:|\\Awarning:|(?<=\n  )hint:|(?<=\n) +\\^+(?=\n|\\z)");

  /** With no colour and no progress bar. */
  public Streams(Writer screen, Writer errScreen, int width) {
    this(screen, errScreen, width, false, false);
  }

  /** Those of this process. The launcher knows whether it has a terminal; Java cannot tell. */
  public static Streams standard() {
    boolean capable = !"dumb".equals(System.getenv("TERM"));
    return new Streams(
        new Utf8Writer(new FileOutputStream(FileDescriptor.out)),
        new OutputStreamWriter(System.err, UTF_8),
        Integer.getInteger("ppl.terminal.width", Style.ANY_WIDTH),
        capable && Boolean.getBoolean("ppl.terminal.messages"),
        capable && System.getenv().getOrDefault("NO_COLOR", "").isEmpty());
  }

  /** Standard error, for messages. */
  public PrintWriter err() {
    return new PrintWriter(new EscapingWriter(errScreen), true);
  }

  void warnOf(IncidentCounts incidents) {
    IncidentSummary.lines(incidents).forEach(this::warn);
  }

  void warn(String message) {
    tell("warning: " + message, Ink.YELLOW);
  }

  /** Prints a text that starts with "error:", and may have a line of carets and a hint. */
  void error(String text) {
    tell(text, Ink.RED);
  }

  /** Standard output, for results. */
  Writer out() {
    return width == Style.ANY_WIDTH ? screen : new EscapingWriter(screen, colour);
  }

  private synchronized void tell(String text, Ink ink) {
    var err = new EscapingWriter(errScreen, colour && errIsTerminal);
    try {
      int done = 0;
      for (Matcher mark = MARKED.matcher(text); mark.find(); done = mark.end()) {
        err.write(text, done, mark.start() - done);
        (mark.group().equals("hint:") ? Ink.CYAN : ink).write(err, mark.group());
      }
      err.append(text.substring(done)).append('\n').flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
