/** {@code foreach}. */
package io.pplflink.internal.step.foreach;
