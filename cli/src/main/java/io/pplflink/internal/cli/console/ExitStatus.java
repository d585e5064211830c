package io.pplflink.internal.cli.console;

/** How the command ends, other than with 0. */
public final class ExitStatus {
  /** The query began, and failed. */
  public static final int FAILED = 1;

  /** The query, the options or the configuration are wrong. */
  public static final int MISTAKE = 2;

  /** What a shell reports for a process that Ctrl-C ended. */
  public static final int INTERRUPTED = 130;

  private ExitStatus() {}
}
