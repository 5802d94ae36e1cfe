// The numbers that plugins record: a chart for each name, by round.
import { chart, chartGrid, colour } from "./chart.js";
import { byId, html, render } from "./dom.js";
import { number } from "./format.js";

const grid = chartGrid(byId("recorded"));

/**
 * @param {Past} past
 * @param {number[]} swaps
 */
export function showRecorded(past, swaps) {
  const all = Object.entries(past.recorded ?? {});
  byId("recorded-card").hidden = all.length === 0;
  grid(all.map(([name]) => name), all.length, recordedChart).forEach((figure, i) => showNumbers(figure, all[i][0], past.rounds, all[i][1], swaps));
}

/**
 * Its line joins the rounds that have a number. A number that stands alone gets a dot.
 * @param {HTMLElement} element
 */
export function recordedChart(element) {
  return chart(element, 130, [{
    stroke: colour("recorded"),
    width: 2,
    spanGaps: true,
    points: { show: (plot) => Array.from(plot.data[1]).filter((value) => value != null).length === 1 },
  }]);
}

/**
 * Charts a series, under its name and its latest number.
 * @param {import("./chart.js").Figure} figure
 * @param {string} name
 * @param {number[]} rounds
 * @param {Series} values
 * @param {number[]} swaps
 */
export function showNumbers(figure, name, rounds, values, swaps) {
  const latest = number(values.findLast((value) => value != null));
  render(figure.caption, latest, () => [html("b", {}, name), " " + latest]);
  figure.plot.show(rounds, [values], swaps, values);
}
