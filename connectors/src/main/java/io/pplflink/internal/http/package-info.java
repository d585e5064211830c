/**
 * The sink {@code http}, and what it shares with other sinks that post batches: retries and
 * secrets.
 */
package io.pplflink.internal.http;
