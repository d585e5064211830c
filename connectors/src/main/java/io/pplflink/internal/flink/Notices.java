package io.pplflink.internal.flink;

import org.slf4j.LoggerFactory;

/**
 * What whoever is on call must hear although the job goes on. The {@code ppl} command shows this
 * logger when all others are off; on a cluster it is in the log of the process that noticed.
 */
public final class Notices {
  public static final String LOGGER = "io.pplflink.notice";

  private Notices() {}

  /** One line that names the cause, and holds no secret. */
  public static void warn(String message) {
    LoggerFactory.getLogger(LOGGER).warn(message);
  }
}
