/** {@code stats}: combines each task's rows by group, and then merges the groups. */
package io.pplflink.internal.step.aggregate;
