// Finds in an aggregate's table what a chart needs: its time, its labels and its measures.
import { parseTime } from "../format.js";
import { hasValue, isNumber, isNumeric, visible } from "../results/cell.js";

const MOST_POINTS = 5000;

export function roles({ columns, rows }, groupKeys) {
  const isTime = (column) => rows.some((row) => /^(timestamp|date)$/.test(row.cells.get(column)?.type));
  const time = ["window_start", ...groupKeys, "@timestamp"].find(
    (column) => columns.includes(column) && isTime(column),
  );
  const isKey = (column) => groupKeys.some((key) => column === key || column.startsWith(`${key}.`));
  return {
    time,
    labels: columns.filter((column) => column !== time && isKey(column)),
    measures: columns.filter((column) => !isKey(column) && isNumeric(rows, column)),
  };
}

export const labelOf = (row, labels) =>
  labels.map((column) => visible(row.cells.get(column)?.text ?? "null")).join(" · ");

export function numberIn(row, column) {
  const cell = row.cells.get(column);
  return isNumber(cell) && Number.isFinite(Number(cell.text)) ? Number(cell.text) : null;
}

/** The times, the distance between them, and a series for each label or else each measure, largest first. */
export function seriesOverTime(rows, { time, labels, measures }) {
  const series = new Map();
  const times = new Set();
  for (const row of rows.filter((each) => hasValue(each.cells.get(time)))) {
    const at = parseTime(row.cells.get(time).text);
    for (const measure of Number.isNaN(at) ? [] : measures) {
      const label = labels.length > 0 ? labelOf(row, labels) : measure;
      if (!series.has(label)) {
        // Where a group has no row it counted nothing, but it has no average.
        series.set(label, { label, points: new Map(), size: 0, gap: /^(count|dc|sum)\b/.test(measure) ? 0 : null });
      }
      series.get(label).points.set(at, numberIn(row, measure));
      series.get(label).size += Math.abs(numberIn(row, measure) ?? 0);
      times.add(at);
    }
  }
  const { all, step } = withoutGaps([...times].sort((a, b) => a - b));
  return {
    times: all,
    step,
    series: [...series.values()]
      .sort((a, b) => b.size - a.size)
      .map(({ label, points, gap }) => ({ label, values: all.map((at) => points.get(at) ?? gap) })),
  };
}

/** A line must not pass over a silence as if it were not there. */
function withoutGaps(times) {
  const step = times.slice(1).reduce((least, at, i) => Math.min(least, at - times[i]), Number.POSITIVE_INFINITY);
  const length = (times.at(-1) - times[0]) / step + 1;
  const regular = times.length > 1 && length <= MOST_POINTS && times.every((at) => (at - times[0]) % step === 0);
  return { step, all: regular ? Array.from({ length }, (_, i) => times[0] + i * step) : times };
}
