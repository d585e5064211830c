/** Plans what the page or a script asks for, and runs it within the server's limits. */
package io.pplflink.internal.explorer.search;
