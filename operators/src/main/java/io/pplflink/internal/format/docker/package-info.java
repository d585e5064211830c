/** The format {@code docker}: the files of Docker's {@code json-file} driver. */
package io.pplflink.internal.format.docker;
