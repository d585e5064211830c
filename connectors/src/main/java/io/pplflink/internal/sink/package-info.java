/** What every kind of sink gives a job. */
package io.pplflink.internal.sink;
