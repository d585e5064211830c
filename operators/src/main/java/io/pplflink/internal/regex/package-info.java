/** Regular expressions and grok patterns, whose work on one text is bounded. */
package io.pplflink.internal.regex;
