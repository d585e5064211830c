package io.pplflink.internal.planner.plan;

import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Resolvable;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.step.Step;
import io.pplflink.internal.step.aggregate.Aggregation;
import io.pplflink.internal.step.group.GroupKey;
import io.pplflink.internal.step.group.GroupLogic;
import io.pplflink.internal.step.window.Windows;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One step of a plan. Every command is planned as a few of these, so field resolution and the
 * translation to Flink know nothing of commands. Nodes are compared by identity: one that two
 * others read is computed once.
 */
public sealed interface Node extends Resolvable<Node> {
  /** What the rows that it gives can hold. */
  Schema schema();

  /** How those rows come in time. */
  Flow flow();

  /** The whole of the command that it is planned for, as it was written. */
  CharSequence text();

  /** The start of that command, as {@code explain} shows it. */
  default String label() {
    return label(text());
  }

  /** The same step on other nodes, whose rows are as those of its inputs. */
  default Node withInputs(List<Node> others) {
    if (this instanceof Apply apply) {
      return new Apply(others.get(0), apply.step(), schema(), flow(), text());
    } else if (this instanceof Aggregate aggregate) {
      return new Aggregate(others.get(0), aggregate.aggregation(), schema(), flow(), text());
    } else if (this instanceof Groups groups) {
      return new Groups(others, groups.keys(), groups.logic(), schema(), flow(), text());
    } else if (this instanceof Sessions sessions) {
      return new Sessions(others.get(0), sessions.sessions(), flow(), text());
    }
    return this instanceof Union ? new Union(others, schema(), flow(), text()) : this;
  }

  /** The start of a command, on one line. The ids of operators depend on it. */
  static String label(CharSequence command) {
    int longest = 80;
    String start = command.subSequence(0, Math.min(command.length(), 4 * longest)).toString();
    String line = start.replaceAll("\\s+", " ");
    return line.length() <= longest ? line : line.substring(0, longest) + "...";
  }

  /** The records of a source. */
  record Scan(RowSource source, Schema schema, Flow flow, CharSequence text) implements Node {
    public Scan(RowSource source, CharSequence text) {
      this(source, source.schema(), Flow.of(source), text);
    }

    @Override
    public List<Node> inputs() {
      return List.of();
    }

    @Override
    public List<Requirement> needs(Requirement after) {
      return List.of();
    }
  }

  /** A row-wise step. */
  record Apply(Node input, Step step, Schema schema, Flow flow, CharSequence text) implements Node {
    @Override
    public List<Node> inputs() {
      return List.of(input);
    }

    @Override
    public List<Requirement> needs(Requirement after) {
      return List.of(step.needs(after));
    }
  }

  /** One row for each group; on an endless input with no windows, one for each change. */
  record Aggregate(Node input, Aggregation aggregation, Schema schema, Flow flow, CharSequence text)
      implements Node {
    @Override
    public List<Node> inputs() {
      return List.of(input);
    }

    @Override
    public List<Requirement> needs(Requirement after) {
      return List.of(aggregation.needs());
    }
  }

  /**
   * Rows brought together by key, in order. On an endless input a group is worked on when its
   * window closes or, with no window, row by row in event time.
   *
   * @param keys the key of each input
   */
  record Groups(
      List<Node> inputs,
      List<GroupKey> keys,
      GroupLogic logic,
      Schema schema,
      Flow flow,
      CharSequence text)
      implements Node {
    @Override
    public List<Requirement> needs(Requirement after) {
      List<Requirement> needs = logic.needs(after);
      boolean running = !flow.isBounded() && !keys.get(0).byWindow();
      return IntStream.range(0, keys.size())
          .mapToObj(
              i -> needs.get(i).plus(keys.get(i).needs()).plus(Requirement.NONE.withTime(running)))
          .toList();
    }
  }

  /** The rows of all inputs, each reshaped to the node's layout. */
  record Union(List<Node> inputs, Schema schema, Flow flow, CharSequence text) implements Node {
    @Override
    public List<Requirement> needs(Requirement after) {
      return Collections.nCopies(inputs.size(), after);
    }
  }

  /**
   * The same rows, each with the bounds of its session. They come in with a time, and ordered by
   * it.
   */
  record Sessions(Node input, Windows.Session sessions, Flow flow, CharSequence text)
      implements Node {
    @Override
    public Schema schema() {
      return input.schema();
    }

    @Override
    public List<Node> inputs() {
      return List.of(input);
    }

    @Override
    public List<Requirement> needs(Requirement after) {
      return List.of(after.withTime(true).withOrder(true));
    }
  }
}
