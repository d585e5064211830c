/** {@code window}: puts each row into the windows of its time. */
package io.pplflink.internal.step.window;
