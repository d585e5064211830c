package io.pplflink.internal.translate;

import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.Assign;
import io.pplflink.internal.step.AssignEach;
import io.pplflink.internal.step.FillAll;
import io.pplflink.internal.step.Filter;
import io.pplflink.internal.step.Keep;
import io.pplflink.internal.step.Remove;
import io.pplflink.internal.step.Step;
import io.pplflink.internal.step.aggregate.Aggregation;
import io.pplflink.internal.step.group.GroupKey;
import io.pplflink.internal.step.order.Reorder;
import io.pplflink.internal.step.window.AssignWindows;
import io.pplflink.internal.step.window.RequireTime;
import io.pplflink.internal.step.window.SupplyTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds the commands that make a step's keys what they are, and no others. */
final class KeyLineage {
  private final IdentityHashMap<Node, Requirement> wanted = new IdentityHashMap<>();
  private final Set<String> commands = new LinkedHashSet<>();

  private KeyLineage() {}

  /** The commands before a node that assign what these keys of its inputs read, in their order. */
  static List<String> of(Plan plan, Node node, List<GroupKey> keys) {
    var lineage = new KeyLineage();
    for (int i = 0; i < keys.size(); i++) {
      lineage.want(node.inputs().get(i), keys.get(i).needs());
    }
    List<Node> nodes = plan.nodes();
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Requirement fields = lineage.wanted.get(nodes.get(i));
      if (fields != null) {
        lineage.pass(nodes.get(i), fields);
      }
    }
    List<String> commands = new ArrayList<>(lineage.commands);
    Collections.reverse(commands);
    return commands;
  }

  private void pass(Node node, Requirement fields) {
    if (node instanceof Node.Apply apply) {
      want(apply.input(), before(apply, fields));
    } else if (node instanceof Node.Aggregate aggregate) {
      Aggregation groups = aggregate.aggregation();
      for (int i = 0; i < groups.keyNames().size(); i++) {
        if (fields.overlaps(groups.keyNames().get(i))) {
          want(aggregate.input(), groups.key().values().get(i).needs());
        }
      }
    } else {
      // What such a step reads for its own work makes no key.
      List<Requirement> own = node.needs(Requirement.NONE);
      List<Requirement> all = node.needs(fields);
      for (int i = 0; i < all.size(); i++) {
        Set<String> ownNames = own.get(i).names();
        want(
            node.inputs().get(i),
            all.get(i).onlyNames(name -> fields.overlaps(name) || !ownNames.contains(name)));
      }
    }
  }

  private Requirement before(Node.Apply node, Requirement fields) {
    Step step = node.step();
    if (!assignsAnyOf(step, fields)) {
      return fields;
    } else if (!(step instanceof Assign assign)) {
      commands.add(new CommandText(node.text()).toString());
    } else if (!Names.isHidden(assign.name())) {
      // A hidden value is only a part of the command that goes on to use it.
      commands.add(new CommandText(node.text()).defining(assign.name()));
    }
    return step.needs(fields);
  }

  private static boolean assignsAnyOf(Step step, Requirement fields) {
    if (step instanceof Filter
        || step instanceof RequireTime
        || step instanceof Reorder
        || step instanceof AssignWindows
        || step instanceof SupplyTime
        || step instanceof Keep
        || step instanceof Remove) {
      return false;
    } else if (step instanceof Assign assign) {
      return fields.overlaps(assign.name());
    } else if (step instanceof AssignEach each) {
      return each.names().stream().anyMatch(fields::overlaps);
    } else if (step instanceof FillAll) {
      return true;
    }
    // Any other step asks for more when it gives the fields, or else changes what it reads.
    Requirement own = onlyFields(step.needs(Requirement.NONE));
    return !onlyFields(step.needs(fields)).equals(fields.plus(own))
        || own.names().stream().anyMatch(fields::overlaps);
  }

  private void want(Node node, Requirement fields) {
    if (!fields.names().isEmpty() || !fields.patterns().isEmpty()) {
      wanted.merge(node, onlyFields(fields), Requirement::plus);
    }
  }

  private static Requirement onlyFields(Requirement needed) {
    return needed.withOrder(false).withTime(false);
  }
}
