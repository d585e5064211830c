/** Runs aggregates in two phases, for windows and as a changelog. */
package io.pplflink.internal.runtime.aggregate;
