package io.pplflink.internal.schema;

import java.util.List;

/**
 * A step of a plan, as field resolution sees it.
 *
 * @param <N> the type of the plan's steps
 */
public interface Resolvable<N extends Resolvable<N>> {
  /** The steps that feed this one. */
  List<N> inputs();

  /** What this step needs of each of its {@link #inputs}, to give what is needed of it. */
  List<Requirement> needs(Requirement after);
}
