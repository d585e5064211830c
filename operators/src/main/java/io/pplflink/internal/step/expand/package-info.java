/** {@code expand}, {@code flatten} and {@code nested}. */
package io.pplflink.internal.step.expand;
