/**
 * How to add a kind of source, sink or format. Implement its {@link io.pplflink.spi.Factory}, and
 * name the class in {@code META-INF/services}. The built-in kinds are found in the same way.
 */
package io.pplflink.spi;
