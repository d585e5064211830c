/** The format {@code cloudwatch}: what a subscription to CloudWatch Logs delivers. */
package io.pplflink.internal.format.cloudwatch;
