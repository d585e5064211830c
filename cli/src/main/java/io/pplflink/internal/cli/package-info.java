/** The entry points of the {@code ppl} command. Each subcommand has a package below. */
package io.pplflink.internal.cli;
