/** What a configuration describes: its sources, sinks, limits and types. */
package io.pplflink.internal.config;
