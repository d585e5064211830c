/** The format {@code text}, and what all formats of text share: names, escapes and colour codes. */
package io.pplflink.internal.format.text;
