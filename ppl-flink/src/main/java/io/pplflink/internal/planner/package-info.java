/** The way from a query's text to its plan. */
package io.pplflink.internal.planner;
