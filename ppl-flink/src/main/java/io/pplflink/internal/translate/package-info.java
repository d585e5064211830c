/** Turns a plan and its sink into Flink operators with ids that outlast an upgrade. */
package io.pplflink.internal.translate;
