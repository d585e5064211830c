// What the histogram and the charts over time share: uPlot, with UTC axes, a size and dragging.
import { whenReleased } from "../dom.js";
import { compact } from "../format.js";
import { colour } from "../theme.js";

const SECOND = 1000;
const DAY = 86_400 * SECOND;
// For each distance between ticks: the label, and a second line where the year or the day changes.
const TICK_LABELS = [
  [365 * DAY, "{YYYY}", null, null, null, null, null, null, 1],
  [28 * DAY, "{MMM}", "\n{YYYY}", null, null, null, null, null, 1],
  [DAY, "{MMM} {D}", "\n{YYYY}", null, null, null, null, null, 1],
  [60 * SECOND, "{HH}:{mm}", "\n{YYYY}-{MM}-{DD}", null, "\n{MM}-{DD}", null, null, null, 1],
  [SECOND, "{HH}:{mm}:{ss}", "\n{YYYY}-{MM}-{DD}", null, "\n{MM}-{DD}", null, null, null, 1],
  [1, "{mm}:{ss}.{fff}", "\n{YYYY}-{MM}-{DD} {HH}h", null, null, null, null, null, 1],
];

export class TimePlot {
  /** The uPlot, while there is one. */
  plot = null;
  #container;
  #height;
  #selected;
  #shape = null;
  #resizes = new ResizeObserver(() => this.#fit());
  #recolour = () => this.#draw(true);
  #last = null;

  /** `selected(from, to)` gets the times that were dragged over. */
  constructor(container, height, selected) {
    this.#container = container;
    this.#height = height;
    this.#selected = selected;
    this.#resizes.observe(container);
    addEventListener("themechange", this.#recolour);
  }

  /** The plot is made anew from `options()` only if its `shape` differs from the last one. */
  show(shape, options, data) {
    this.#last = { shape, options, data };
    whenReleased(this.#container, () => this.#draw(false));
  }

  remove() {
    this.#resizes.disconnect();
    removeEventListener("themechange", this.#recolour);
    this.plot?.destroy();
    this.plot = null;
    this.#last = null;
  }

  #draw(anew) {
    if (!this.#last) {
      return;
    }
    const { shape, options, data } = this.#last;
    if (this.plot && shape === this.#shape && !anew) {
      this.plot.setData(data);
      return;
    }
    this.plot?.destroy();
    this.#shape = shape;
    this.plot = new uPlot(this.#withDefaults(options()), data, this.#container);
  }

  #withDefaults({ hooks, cursor, yAxis, ...own }) {
    const axis = {
      stroke: colour("muted"),
      font: "11px system-ui, sans-serif",
      ticks: { show: false },
      grid: { stroke: colour("line"), width: 1 },
    };
    const dragged = (plot) => {
      const { left, width } = plot.select;
      plot.setSelect({ left: 0, width: 0 }, false);
      if (width > 0) {
        this.#selected(plot.posToVal(left, "x"), plot.posToVal(left + width, "x"));
      }
    };
    return {
      width: this.#container.clientWidth,
      height: this.#height,
      ms: 1,
      padding: [8, 32, 0, 0],
      tzDate: (millis) => uPlot.tzDate(new Date(millis), "Etc/UTC"),
      axes: [
        { ...axis, values: TICK_LABELS, size: 34, gap: 4, space: 80, grid: { show: false } },
        { ...axis, values: (_, ticks) => ticks.map(compact), size: 48, space: 24, ...yAxis },
      ],
      cursor: { y: false, drag: { x: true, setScale: false, dist: 4 }, ...cursor },
      hooks: { setSelect: [dragged], ...hooks },
      ...own,
    };
  }

  #fit() {
    const width = this.#container.clientWidth;
    if (width > 0 && this.plot && width !== this.plot.width) {
      this.plot.setSize({ width, height: this.#height });
    }
  }
}
