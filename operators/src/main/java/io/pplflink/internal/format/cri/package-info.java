/** The format {@code cri}: the files of containerd and CRI-O, under {@code /var/log/pods}. */
package io.pplflink.internal.format.cri;
