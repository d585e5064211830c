/** The folder sink: windows as hidden files, which get their names when a checkpoint completes. */
package io.pplflink.internal.file.sink;
