/** The format {@code csv}. A file's header is found by the file source, from its first bytes. */
package io.pplflink.internal.format.csv;
