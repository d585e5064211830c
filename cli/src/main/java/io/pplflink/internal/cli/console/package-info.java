/** The command's process: its output streams, exit status, signals and progress bar. */
package io.pplflink.internal.cli.console;
