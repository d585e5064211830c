/** Encodes rows and sends them to the task of their key. */
package io.pplflink.internal.runtime.shuffle;
