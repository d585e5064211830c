/** The format {@code zeek}: Zeek's tab-separated logs. */
package io.pplflink.internal.format.zeek;
