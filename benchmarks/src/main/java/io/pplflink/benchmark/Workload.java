package io.pplflink.benchmark;

import java.util.List;

/**
 * One piece of work, as each contender does it.
 *
 * @param contenders the first is the one that the others are measured against
 */
record Workload(String title, List<Contender> contenders) {}
