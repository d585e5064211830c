package io.pplflink.internal.cli.console;

import io.pplflink.internal.runtime.metrics.Notices;

/** The logs of Flink and Kafka, which go to standard error if they are asked for. */
public final class Logging {
  private static final String LEVEL = "org.slf4j.simpleLogger.defaultLogLevel";

  private Logging() {}

  /**
   * Turns them off, unless the JVM was given a level. Only works before the first logger is made.
   */
  public static void keepQuiet() {
    System.getProperties().putIfAbsent(LEVEL, "off");
    System.getProperties().putIfAbsent("org.slf4j.simpleLogger.log." + Notices.LOGGER, "warn");
  }

  public static void show() {
    System.setProperty(LEVEL, "info");
    System.setProperty("org.slf4j.simpleLogger.showDateTime", "true");
    System.setProperty("org.slf4j.simpleLogger.dateTimeFormat", "yyyy-MM-dd'T'HH:mm:ss.SSSXXX");
  }
}
