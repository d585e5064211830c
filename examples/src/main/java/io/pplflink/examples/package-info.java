/** The demo, and a short program for each way to use ppl-flink. */
package io.pplflink.examples;
