/** The options that several subcommands share. */
package io.pplflink.internal.cli.option;
