/** Finds, among many filters, the few that a row may pass. */
package io.pplflink.internal.step.index;
