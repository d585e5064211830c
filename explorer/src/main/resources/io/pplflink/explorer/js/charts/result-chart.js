// The chart over an aggregate's table: lines over time, bars for groups, or plain figures.
import { fill, h } from "../dom.js";
import { amount, count, time } from "../format.js";
import { severityOf } from "../results/cell.js";
import { colour } from "../theme.js";
import { labelOf, numberIn, roles, seriesOverTime } from "./chart-data.js";
import { TimePlot } from "./time-plot.js";

const MOST_SERIES = 10;
const MOST_BARS = 12;

export class ResultChart {
  #container;
  #groupKeys;
  #choices = h("div.measures");
  #body = h("div");
  #note = h("p.muted");
  #plot;
  #measure = null;
  #lines = null;

  /** `groupKeys` is null for a result that is no aggregate, which gets no chart. */
  constructor(container, groupKeys, narrow) {
    this.#container = container;
    this.#groupKeys = groupKeys;
    this.#plot = new TimePlot(this.#body, 210, (from, to) => {
      const { times, step } = this.#lines;
      const inside = times.filter((at) => at >= from && at <= to);
      if (inside.length > 0 && times.length > 1) {
        narrow(inside[0], times.find((at) => at > to) ?? inside.at(-1) + step);
      }
    });
  }

  show(table) {
    const found = this.#groupKeys && roles(table, this.#groupKeys);
    if (!found?.measures.length) {
      this.#container.replaceChildren();
      return;
    }
    if (!this.#body.isConnected) {
      this.#container.replaceChildren(this.#choices, this.#body, this.#note);
    }
    const oneMeasure = found.labels.length > 0;
    const measure = found.measures.includes(this.#measure) ? this.#measure : found.measures[0];
    fill(
      this.#choices,
      oneMeasure &&
        found.measures.length > 1 &&
        found.measures.map((name) =>
          h(
            "button.quiet",
            {
              "aria-pressed": name === measure,
              "data-key": name,
              click: () => {
                this.#measure = name;
                this.show(table);
              },
            },
            name,
          ),
        ),
    );
    const note = found.time
      ? this.#drawLines(seriesOverTime(table.rows, { ...found, measures: oneMeasure ? [measure] : found.measures }))
      : oneMeasure
        ? this.#drawBars(table.rows, found.labels, measure)
        : this.#drawFigures(table.rows, found.measures);
    this.#note.textContent = [table.note, note, table.cut && "The chart has only the rows that were kept."]
      .filter(Boolean)
      .join(" ");
  }

  remove() {
    this.#plot.remove();
    this.#container.replaceChildren();
  }

  #drawLines(lines) {
    this.#lines = lines;
    // By name, so that a series keeps its colour as a live result changes.
    const shown = lines.series.slice(0, MOST_SERIES).sort((a, b) => a.label.localeCompare(b.label));
    const inks = inksOf(shown.map(({ label }) => label));
    const options = () => ({
      legend: { markers: { width: 0, fill: (_, i) => colour(inks[i - 1]) } },
      scales: {
        x: { range: (_, first, last) => (first === last ? [first - 60_000, last + 60_000] : [first, last]) },
        y: { range: (_, least, most) => [Math.min(0, least), Math.max(0, most) * 1.05 || 1] },
      },
      series: [
        { label: "Time", value: (_, at) => (at == null ? "" : time(at)) },
        ...shown.map(({ label }, i) => ({
          label: label || '""',
          stroke: colour(inks[i]),
          width: 1.75,
          points: { size: 4, fill: colour(inks[i]), filter: lonePoints },
          value: (_, n) => (n == null ? "" : amount(n)),
        })),
      ],
    });
    this.#plot.show(JSON.stringify(shown.map(({ label }) => label)), options, [
      lines.times,
      ...shown.map(({ values }) => values),
    ]);
    return lines.series.length > MOST_SERIES
      ? `The largest ${MOST_SERIES} of ${count(lines.series.length)} series are drawn.`
      : "";
  }

  #drawBars(rows, labels, measure) {
    const bars = rows
      .map((row) => ({ label: labelOf(row, labels), n: numberIn(row, measure) }))
      .filter(({ n }) => n != null);
    const shown = bars.sort((a, b) => Math.abs(b.n) - Math.abs(a.n)).slice(0, MOST_BARS);
    fill(
      this.#body,
      h(
        "div.bars",
        null,
        shown.map(({ label, n }) => [
          h("span.label", { title: label }, label),
          h(`div.bar.${n < 0 ? "negative" : ""}`, { style: { width: `${100 * Math.abs(n / shown[0].n) || 0}%` } }),
          h("span.amount", null, amount(n)),
        ]),
      ),
    );
    return bars.length > MOST_BARS ? `The largest ${MOST_BARS} of ${count(bars.length)} groups are drawn.` : "";
  }

  #drawFigures(rows, measures) {
    fill(
      this.#body,
      rows.length === 1 &&
        h(
          "dl.figures",
          null,
          measures
            .slice(0, MOST_BARS)
            .map((name) =>
              h("div", null, h("dt.muted", null, name), h("dd", null, amount(numberIn(rows[0], name) ?? Number.NaN))),
            ),
        ),
    );
    return "";
  }
}

/** A colour for each series. Errors and warnings have those that they have in the histogram. */
function inksOf(labels) {
  const free = new Set(Array.from({ length: MOST_SERIES }, (_, i) => `series-${i}`));
  const take = (ink) => free.delete(ink) && ink;
  return labels
    .map((label) => take({ error: "series-3", warning: "series-1" }[severityOf(label)]))
    .map((ink) => ink || take([...free][0]));
}

/** Where points are too dense to draw, one between two gaps would have no line to show it. */
function lonePoints(plot, series, drawsAll) {
  const values = plot.data[series];
  return drawsAll
    ? null
    : [...values.keys()].filter((i) => values[i] != null && values[i - 1] == null && values[i + 1] == null);
}
