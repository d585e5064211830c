/** The syntax of a configuration: YAML, sizes and durations, and errors that name their line. */
package io.pplflink.internal.options;
