/** {@code ppl shell}, and completion for it and for the user's own shell. */
package io.pplflink.internal.cli.shell;
