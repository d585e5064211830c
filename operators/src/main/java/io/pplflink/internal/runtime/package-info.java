/**
 * The Flink operators that run steps are in the packages below. These classes help to put them into
 * a job.
 */
package io.pplflink.internal.runtime;
