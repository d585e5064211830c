/** The explorer of {@code ppl ui}: a page in the browser, and the server behind it. */
package io.pplflink.internal.explorer;
