/** A plan: its nodes, the fields that each must give, and how it is explained. */
package io.pplflink.internal.planner.plan;
