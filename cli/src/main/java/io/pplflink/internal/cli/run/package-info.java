/** {@code ppl run}: a job with a sink and checkpoints, in this process or on a cluster. */
package io.pplflink.internal.cli.run;
