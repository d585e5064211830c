/** {@code extract}. */
package io.pplflink.internal.step.extract;
