/**
 * The operators in which the rows of a folder or Kafka sink wait for their window to close. {@link
 * io.pplflink.internal.output.window.WindowGathering} puts them together.
 */
package io.pplflink.internal.output.window;
