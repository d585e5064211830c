/** Runs a plan, on the caller's thread or on a cluster, and reports how it goes. */
package io.pplflink.internal.execution;
