/** The format {@code cloudtrail}: the log files of AWS CloudTrail. */
package io.pplflink.internal.format.cloudtrail;
