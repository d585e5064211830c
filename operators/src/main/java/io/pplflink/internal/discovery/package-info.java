/** Finds the factories of sources, sinks and formats on the class path. */
package io.pplflink.internal.discovery;
