package io.pplflink.internal.format.text;

/** The names that all formats of text give to the same things. */
public final class LogFields {
  public static final String RAW = "_raw";
  public static final String ERROR = "_error";
  public static final String TIME = "@timestamp";
  public static final String LEVEL = "level";
  public static final String MESSAGE = "message";

  private LogFields() {}
}
