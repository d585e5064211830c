/** The contract of commands that work through the rows of each group. */
package io.pplflink.internal.step.group;
