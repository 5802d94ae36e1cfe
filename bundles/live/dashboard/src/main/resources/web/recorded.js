// The numbers that plugins record: a chart for each name, by round.
import { chart, colour } from "./chart.js";
import { byId, html, number, render } from "./dom.js";

let charts = [];

export function showRecorded(history, swaps) {
  const all = Object.entries(history.recorded ?? {});
  byId("recorded-card").hidden = all.length === 0;
  render(byId("recorded"), all.map(([name]) => name), () => {
    charts.splice(0).forEach((old) => old.destroy());
    return all.map(() => html("figure", {}, html("figcaption"), html("div")));
  });
  all.forEach(([name, values], i) => {
    const figure = byId("recorded").children[i];
    charts[i] ??= recordedChart(figure.lastChild);
    showNumbers(figure, charts[i], name, history.rounds, values, swaps);
  });
}

/** Its line joins the rounds that have a number. A number that stands alone gets a dot. */
export function recordedChart(element) {
  const alone = (plot) => plot.data[1].filter((value) => value != null).length === 1;
  return chart(element, 130, [{ stroke: colour("recorded"), width: 2, spanGaps: true, points: { show: alone } }]);
}

/** Charts a series, under its name and its latest number. */
export function showNumbers(figure, plot, name, rounds, values, swaps) {
  figure.firstChild.replaceChildren(html("b", {}, name), " " + number(values.findLast((value) => value != null)));
  figure.firstChild.title = figure.firstChild.textContent;
  plot.show([rounds, values], swaps, values);
}
