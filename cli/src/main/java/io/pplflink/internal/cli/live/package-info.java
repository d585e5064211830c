/** {@code ppl queries}, which writes and shows the live queries of a job. */
package io.pplflink.internal.cli.live;
