// Each link's belief band and load over time, a page at a time so that any network stays light.
import { afterLearning, chart, colour } from "./chart.js";
import { byId, html, number, render } from "./dom.js";
import { recordedChart, showNumbers } from "./recorded.js";

const PER_PAGE = 12;

let first = 0;
let charts = [];

export function turnPage(by) {
  first = Math.max(0, first + by * PER_PAGE);
}

/** Goes to the page that holds a link. */
export function reveal(links, id) {
  byId("link-filter").value = "";
  first = PER_PAGE * Math.floor(links.findIndex((link) => link.id === id) / PER_PAGE);
}

/** The links on the current page. */
export function page(links) {
  const wanted = byId("link-filter").value.toLowerCase();
  const matching = links.filter((link) => link.id.toLowerCase().includes(wanted));
  if (first >= matching.length) first = 0;
  const shown = matching.slice(first, first + PER_PAGE);
  byId("link-range").textContent = shown.length ? `${first + 1}–${first + shown.length} of ${matching.length}` : "none";
  byId("previous").disabled = first === 0;
  byId("next").disabled = first + PER_PAGE >= matching.length;
  return shown;
}

export function showLinks(shown, history, swaps, chosen) {
  const recorded = pickRecorded(history);
  byId("link-legend").hidden = Boolean(recorded);
  render(byId("links"), [recorded, shown.map((link) => link.id)], () => {
    charts.splice(0).forEach((old) => old.destroy());
    return shown.map(() => html("figure", {}, html("figcaption"), html("div")));
  });
  shown.forEach((link, i) => {
    const figure = byId("links").children[i];
    const past = history.links[link.id];
    figure.classList.toggle("chosen", link.id === chosen);
    if (recorded) {
      charts[i] ??= recordedChart(figure.lastChild);
      showNumbers(figure, charts[i], link.id, history.rounds, past.recorded[recorded], swaps);
      return;
    }
    const { mean, low, high } = link.belief;
    figure.firstChild.replaceChildren(html("b", {}, link.id), ` ${number(mean)} (${number(low)}–${number(high)})`);
    figure.firstChild.title = figure.firstChild.textContent;
    charts[i] ??= beliefChart(figure.lastChild);
    const from = afterLearning(past.high.map((high, round) => high - past.low[round]));
    const truth = past.capacity ?? [];
    // A band that widens for a while, as it does on a link with room to spare, may run off the scale.
    const band = [past.high, past.low].map((edge) => median(edge.slice(from)));
    const fitted = [...band, ...past.mean.slice(from), ...past.load.slice(from), ...truth];
    charts[i].show([history.rounds, past.high, past.low, past.mean, past.load, truth], swaps, fitted);
  });
}

/** Offers the numbers that plugins record for each link, and returns the chosen name, if any. */
function pickRecorded(history) {
  const select = byId("link-series");
  const [any] = Object.values(history.links);
  if (!any) return select.value;
  const [names, before] = [Object.keys(any.recorded ?? {}), select.value];
  render(select, names, () => [new Option("belief and load", ""), ...names.map((name) => new Option(name, name, false, name === before))]);
  select.hidden = names.length === 0;
  return select.value;
}

const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

function beliefChart(element) {
  const edge = { stroke: "transparent", points: { show: false } };
  const lines = [{ stroke: colour("belief"), width: 2 }, { stroke: colour("load") }, { stroke: colour("truth"), dash: [5, 4] }];
  return chart(element, 130, [edge, edge, ...lines], [{ series: [1, 2], fill: colour("belief") + "30" }]);
}
