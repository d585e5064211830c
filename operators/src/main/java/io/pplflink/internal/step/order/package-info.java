/** {@code sort}, {@code reverse}, {@code head} and {@code dedup}. */
package io.pplflink.internal.step.order;
