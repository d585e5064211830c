/** Accounts for every record: counters, dead letters and warnings. */
package io.pplflink.internal.runtime.metrics;
