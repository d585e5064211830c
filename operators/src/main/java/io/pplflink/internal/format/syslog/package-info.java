/** The format {@code syslog}. */
package io.pplflink.internal.format.syslog;
