/** Runs a stage of row-wise steps in a Flink task. */
package io.pplflink.internal.runtime.stage;
