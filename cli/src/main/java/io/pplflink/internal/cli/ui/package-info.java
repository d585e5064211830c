/** {@code ppl ui}, which serves the explorer. */
package io.pplflink.internal.cli.ui;
