/** The format {@code klog}, which Kubernetes and glog write. */
package io.pplflink.internal.format.klog;
