/** What a format sees of a closed window, and the formats in which a window becomes a file. */
package io.pplflink.internal.output;
