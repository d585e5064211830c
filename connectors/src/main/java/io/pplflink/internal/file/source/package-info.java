/**
 * Reads files, folders, globs and standard input, in blocks that tasks share, and follows files
 * that grow.
 */
package io.pplflink.internal.file.source;
