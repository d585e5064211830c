/** What row-wise commands do to each row, and the stage that fuses a run of them. */
package io.pplflink.internal.step;
