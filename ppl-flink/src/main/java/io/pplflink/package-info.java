/**
 * PPL on Apache Flink, for logs whose fields nobody declared. Start at {@link io.pplflink.Ppl}.
 *
 * <p>This package, {@code io.pplflink.diagnostic}, {@code io.pplflink.spi} and {@code
 * io.pplflink.sql} are the API. Whatever is below {@code io.pplflink.internal} may change in any
 * release.
 */
package io.pplflink;
