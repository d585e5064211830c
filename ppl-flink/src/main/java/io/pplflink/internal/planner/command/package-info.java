/** A planner for each command, which lowers it to a few nodes. */
package io.pplflink.internal.planner.command;
