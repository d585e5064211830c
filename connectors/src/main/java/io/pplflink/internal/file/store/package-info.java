/**
 * Shows any of Flink's file systems, such as S3, as a read-only one of {@code java.nio}. So globs,
 * window folders and formats have one implementation for local files and for object stores.
 */
package io.pplflink.internal.file.store;
