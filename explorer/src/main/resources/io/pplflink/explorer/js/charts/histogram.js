// The events over time. Dragging over it, or the arrow keys and Enter, narrow the range.
import { byId, fill, h } from "../dom.js";
import { count, duration, period, plural } from "../format.js";
import { colour } from "../theme.js";
import { TimePlot } from "./time-plot.js";

// Each bar is drawn over the one before, which is higher.
const LAYERS = [
  ["others", "other", "series-0"],
  ["warnings", "warning", "series-1"],
  ["errors", "error", "series-3"],
];
const WHOLE_NUMBERS = Array.from({ length: 13 }, (_, power) => [1, 2, 5].map((digit) => digit * 10 ** power)).flat();

export class Histogram {
  #caption = h("div.caption");
  #canvas = h("div", {
    tabindex: 0,
    role: "application",
    "aria-label": "Events over time. The arrow keys choose bars, and Enter narrows the range to them.",
  });
  #plot;
  #narrow;
  #bars = null;
  #anchor = 0;
  #head = null;

  constructor(narrow) {
    this.#narrow = narrow;
    this.#plot = new TimePlot(this.#canvas, 124, (from, to) => this.#narrowTo(this.#barAt(from), this.#barAt(to)));
    this.#canvas.addEventListener("keydown", (event) => this.#onKey(event));
    this.#canvas.addEventListener("blur", () => this.#choose(null));
    byId("histogram").append(this.#canvas, this.#caption);
    this.show(null);
  }

  show(bars) {
    this.#bars = bars;
    byId("histogram").hidden = !bars;
    if (bars) {
      const { start, width, others, warnings, errors } = bars;
      this.#plot.show("bars", () => this.#options(), [
        others.map((_, i) => start + (i + 0.5) * width),
        others.map((n, i) => n + warnings[i] + errors[i] || null),
        warnings.map((n, i) => n + errors[i] || null),
        errors.map((n) => n || null),
      ]);
      this.#describe(null);
    }
  }

  #options() {
    const paths = uPlot.paths.bars({ size: [0.86, 60] });
    return {
      legend: { show: false },
      cursor: { points: { show: false } },
      yAxis: { incrs: WHOLE_NUMBERS },
      scales: {
        x: { range: () => (this.#bars ? [this.#bars.start, this.#timeOf(this.#bars.others.length)] : [0, 1]) },
        y: { range: (_plot, _least, most) => [0, most ?? 1] },
      },
      series: [{}, ...LAYERS.map(([, , ink]) => ({ fill: colour(ink), width: 0, paths, points: { show: false } }))],
      hooks: { setCursor: [(plot) => this.#describe(plot.cursor.idx)] },
    };
  }

  /** Of the bars from `first` to `last`; of all if there is none. */
  #describe(first, last = first) {
    if (!this.#bars) {
      return;
    }
    const sum = (key) =>
      this.#bars[key].slice(first ?? 0, first == null ? undefined : last + 1).reduce((a, b) => a + b, 0);
    const total = sum("others") + sum("warnings") + sum("errors");
    fill(
      this.#caption,
      h(
        "span",
        null,
        first == null
          ? `Each bar is ${duration(this.#bars.width)}. Drag to narrow the time range.`
          : `${period(this.#timeOf(first), this.#timeOf(last + 1))}: ${plural(total, "event")}`,
      ),
      h(
        "span",
        null,
        total > sum("others") &&
          LAYERS.toReversed().map(([key, label, ink]) =>
            h("span.swatch", { style: { "--swatch": `var(--${ink})` } }, `${count(sum(key))} ${label}`),
          ),
      ),
    );
  }

  #onKey(event) {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (step) {
      event.preventDefault();
      const last = this.#bars.others.length - 1;
      const head = this.#head == null ? (step > 0 ? 0 : last) : Math.max(0, Math.min(last, this.#head + step));
      this.#anchor = event.shiftKey && this.#head != null ? this.#anchor : head;
      this.#choose(head);
    } else if (event.key === "Enter" && this.#head != null) {
      this.#narrowTo(...this.#chosen());
      this.#choose(null);
    }
  }

  #choose(head) {
    this.#head = head;
    const { plot } = this.#plot;
    const [first, last] = head == null ? [] : this.#chosen();
    const [left, right] = head == null ? [0, 0] : [first, last + 1].map((bar) => plot.valToPos(this.#timeOf(bar), "x"));
    plot.setSelect({ left, width: right - left, top: 0, height: plot.over.clientHeight }, false);
    this.#describe(first, last);
  }

  #chosen() {
    return [Math.min(this.#anchor, this.#head), Math.max(this.#anchor, this.#head)];
  }

  #narrowTo(first, last) {
    this.#narrow(this.#timeOf(first), this.#timeOf(last + 1));
  }

  #barAt(time) {
    return Math.max(
      0,
      Math.min(this.#bars.others.length - 1, Math.floor((time - this.#bars.start) / this.#bars.width)),
    );
  }

  #timeOf(bar) {
    return this.#bars.start + bar * this.#bars.width;
  }
}
