/** {@code spath}. */
package io.pplflink.internal.step.spath;
