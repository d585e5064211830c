/** The format {@code cef}: ArcSight's Common Event Format. */
package io.pplflink.internal.format.cef;
