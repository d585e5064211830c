package io.pplflink.internal.schema;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Field resolution: one walk from the last step of a plan to its sources, which finds what is
 * needed of every step. A step that feeds several others gives what any of them needs.
 *
 * @param <N> the type of the plan's steps
 */
public final class Resolution<N extends Resolvable<N>> {
  private final IdentityHashMap<N, Requirement> needed = new IdentityHashMap<>();
  private final IdentityHashMap<N, Integer> readers = new IdentityHashMap<>();
  private final List<N> lastToFirst = new ArrayList<>();

  /** Resolves the plan that ends in {@code last}, of whose rows {@code result} is wanted. */
  public Resolution(N last, Requirement result) {
    countReaders(last);
    var unresolvedReaders = new IdentityHashMap<>(readers);
    needed.put(last, result);
    lastToFirst.add(last);
    for (int next = 0; next < lastToFirst.size(); next++) {
      N step = lastToFirst.get(next);
      List<Requirement> needs = step.needs(of(step));
      for (int i = 0; i < needs.size(); i++) {
        N input = step.inputs().get(i);
        needed.merge(input, needs.get(i), Requirement::plus);
        if (unresolvedReaders.merge(input, -1, Integer::sum) == 0) {
          lastToFirst.add(input);
        }
      }
    }
  }

  /** What is needed of the rows that a step gives. */
  public Requirement of(N step) {
    return requireNonNull(needed.get(step), "not a step of this plan");
  }

  /** Whether more than one step reads this one. */
  public boolean isShared(N step) {
    return readers.getOrDefault(step, 0) > 1;
  }

  /** Every step, each after all of its inputs. */
  public List<N> steps() {
    List<N> steps = new ArrayList<>(lastToFirst);
    Collections.reverse(steps);
    return steps;
  }

  private void countReaders(N last) {
    Deque<N> waiting = new ArrayDeque<>(List.of(last));
    while (!waiting.isEmpty()) {
      for (N input : waiting.pop().inputs()) {
        if (readers.merge(input, 1, Integer::sum) == 1) {
          waiting.push(input);
        }
      }
    }
  }
}
