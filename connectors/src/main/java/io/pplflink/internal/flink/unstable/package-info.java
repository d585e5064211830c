/**
 * Every use of Flink's classes that are not {@code @Public} or {@code @PublicEvolving}. They can
 * change in any release of Flink, so each class here says why nothing public would do.
 */
package io.pplflink.internal.flink.unstable;
