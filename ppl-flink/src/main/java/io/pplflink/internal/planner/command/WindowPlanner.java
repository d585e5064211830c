package io.pplflink.internal.planner.command;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.planner.pipeline.GroupPlanner;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.planner.pipeline.TimeAttribute;
import io.pplflink.internal.step.window.Windows;
import io.pplflink.internal.syntax.Expression.Name;
import io.pplflink.internal.syntax.Window;

/** Plans {@code window}: tumbling, sliding or in sessions. */
final class WindowPlanner {
  private static final long MOST_WINDOWS_PER_ROW = 10_000;

  private WindowPlanner() {}

  static PipelineBuilder plan(Window window, PipelineBuilder input) {
    Windows windows = windows(window, input);
    if (windows instanceof Windows.Session && !input.scope().partition().isEmpty()) {
      throw input.mistake("in a subsearch, sessions cannot follow a use of the outer row's fields");
    }
    PipelineBuilder rows = TimeAttribute.ofWindows(input).assign(input, windows);
    return GroupPlanner.showWindow(rows.in(rows.scope().inWindow(window)));
  }

  private static Windows windows(Window window, PipelineBuilder input) {
    Name size = window.size();
    Name slide = window.slide();
    Name gap = window.gap();
    if (gap != null && size == null && slide == null) {
      return new Windows.Session(Lengths.millis(gap));
    } else if (gap != null || size == null) {
      throw input
          .mistake("window takes a length or a gap")
          .withHint("as in: window 1m, window 5m slide=1m, or window gap=30s");
    }
    var fixed =
        new Windows.Fixed(Lengths.millis(size), Lengths.millis(slide == null ? size : slide));
    if (slide != null && fixed.slide() > fixed.size()) {
      throw PplException.semantic(
          slide.span(),
          "with a slide longer than the window, the rows between windows would be lost");
    } else if (slide != null && fixed.size() / fixed.slide() > MOST_WINDOWS_PER_ROW) {
      throw PplException.semantic(
              slide.span(), "each row would be in more than " + MOST_WINDOWS_PER_ROW + " windows")
          .withHint("slide further");
    }
    return fixed;
  }
}
