/**
 * Parquet for folder sinks and file sources, which find it with {@link java.util.ServiceLoader}. It
 * uses only those classes of parquet-java that load without Hadoop.
 */
package io.pplflink.internal.parquet;
