package io.pplflink.internal.explorer.search;

import io.pplflink.internal.config.Config;
import io.pplflink.internal.execution.EmbeddedCluster;
import io.pplflink.internal.planner.plan.Plan;
import java.util.List;

/** Looks for likely mistakes in a query that is valid, such as a misspelt field. */
@FunctionalInterface
public interface QueryAdvisor {
  List<String> warnings(String query, Plan plan, Config config, EmbeddedCluster cluster);
}
