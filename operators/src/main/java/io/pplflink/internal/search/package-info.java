/** Matches the words, phrases and wildcards of a search. */
package io.pplflink.internal.search;
