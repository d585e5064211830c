/** The format {@code access}: the common and combined logs of web servers. */
package io.pplflink.internal.format.access;
