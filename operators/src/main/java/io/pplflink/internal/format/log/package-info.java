/**
 * What the formats of text logs share: finding the stamp and the level of a line, the header of
 * syslog, and the pairs and JSON inside a message. Each reads a line in linear time.
 */
package io.pplflink.internal.format.log;
