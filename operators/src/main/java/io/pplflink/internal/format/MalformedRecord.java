package io.pplflink.internal.format;

/**
 * A record that was set aside.
 *
 * @param text the record; only its start if it is past the limit on size
 * @param reason why it is malformed
 * @param origin where it came from, as in "app.log, line 12"
 */
public record MalformedRecord(String text, String reason, String origin) {}
