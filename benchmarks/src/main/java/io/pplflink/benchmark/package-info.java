/** Whole processes of ppl-flink, timed beside Flink SQL, DuckDB and a job written by hand. */
package io.pplflink.benchmark;
