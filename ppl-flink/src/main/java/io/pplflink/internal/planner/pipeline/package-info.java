/**
 * What the planners of commands build with: scopes, bound expressions, groups, joins and unions.
 */
package io.pplflink.internal.planner.pipeline;
