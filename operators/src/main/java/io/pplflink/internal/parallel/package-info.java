/** Work on the threads of one process, with its results taken in order. It needs no Flink. */
package io.pplflink.internal.parallel;
