/** {@code patterns}: learns the templates of log lines. */
package io.pplflink.internal.step.pattern;
