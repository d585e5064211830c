/** The syntax of a configuration: YAML, the keys of builders, and errors that name their line. */
package io.pplflink.internal.options;
