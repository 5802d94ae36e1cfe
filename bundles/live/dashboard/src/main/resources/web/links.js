// Each link's belief band, traffic and grants over time, a page at a time so that any network stays light.
import { isNamed, margin } from "./capacity.js";
import { afterLearning, chart, chartGrid, colour } from "./chart.js";
import { byId, html, input, render, say, select } from "./dom.js";
import { rate } from "./format.js";
import { recordedChart, showNumbers } from "./recorded.js";

/** @import { Reading } from "./capacity.js" */
/** @import { Figure } from "./chart.js" */

const PER_PAGE = 12;
const MOST_NAMED = 6;
const MOST_FOUND = 3;

const grid = chartGrid(byId("links"));
let first = 0;
let chosen = "";
let wantsView = false;

export const chosenLink = () => chosen;

/** @param {number} by */
export function turnPage(by) {
  first = Math.max(0, first + by * PER_PAGE);
}

/**
 * Goes to the page that holds a link, whose chart comes into view when it is next drawn.
 * @param {Link[]} links
 * @param {string} id
 */
export function reveal(links, id) {
  input("link-filter").value = "";
  first = PER_PAGE * Math.floor(links.findIndex((link) => link.id === id) / PER_PAGE);
  chosen = id;
  wantsView = true;
}

/**
 * The links on the current page.
 * @param {Link[]} links
 */
export function page(links) {
  const wanted = input("link-filter").value.trim().toLowerCase();
  const matching = links.filter((link) => isNamed(link, wanted));
  if (first >= matching.length) first = 0;
  const shown = matching.slice(first, first + PER_PAGE);
  say(byId("link-range"), shown.length ? `${first + 1}–${first + shown.length} of ${matching.length}` : "none");
  byId("pager").hidden = matching.length <= PER_PAGE;
  byId("previous").toggleAttribute("disabled", first === 0);
  byId("next").toggleAttribute("disabled", first + PER_PAGE >= matching.length);
  return shown;
}

/**
 * Which links are full, those that Headroom has found among them, and how well their capacities are known.
 * @param {Reading[]} links
 * @param {NetworkStatus["findings"]} findings
 */
export function showOverview(links, findings) {
  const found = findings.filter(({ type }) => type === "shared").slice(0, MOST_FOUND).map(({ text }) => text + ".");
  const lines = [...(links.some((one) => one.full) ? [describeFull(links)] : []), ...found];
  say(byId("overview"), lines.join("\n") || (links.some((one) => one.traffic != null) ? "No link is known to be full." : ""));
}

/** @param {Reading[]} links */
function describeFull(links) {
  const full = links.filter((one) => one.full);
  const names = full.slice(0, MOST_NAMED).map((one) => one.link.id).join(", ") + (full.length > MOST_NAMED ? " and others" : "");
  const doubts = full.map((one) => one.doubt);
  const which = full.length === links.length && full.length > 2 ? `All ${full.length} links are full.` : `Full: ${names}.`;
  const known = full.length === 1 ? "Its capacity is known to" : full.length === 2 ? "Their capacities are known to"
    : `Half of their capacities are known to ${margin(middle(doubts))} or better, and all to`;
  return `${which} ${known} ${margin(Math.max(...doubts))}.`;
}

/**
 * @param {Reading[]} links
 * @param {Past} past of the links on the current page
 * @param {number[]} swaps
 */
export function showLinks(links, past, swaps) {
  const shown = links.filter(({ link }) => Object.hasOwn(past.links, link.id));
  const recorded = pickRecorded(past);
  byId("link-legend").hidden = Boolean(recorded);
  grid([recorded, shown.map(({ link }) => link.id)], shown.length, recorded ? recordedChart : beliefChart).forEach((figure, i) => {
    const { id } = shown[i].link;
    if (recorded) showNumbers(figure, id, past.rounds, past.links[id].recorded?.[recorded] ?? [], swaps);
    else showBelief(figure, shown[i], past.rounds, past.links[id], swaps);
    figure.element.classList.toggle("chosen", id === chosen);
    if (id === chosen && wantsView) {
      wantsView = false;
      figure.element.scrollIntoView({ block: "center" });
      figure.element.focus();
    }
  });
}

/**
 * @param {Figure} figure
 * @param {Reading} reading
 * @param {number[]} rounds
 * @param {LinkPast} past
 * @param {number[]} swaps
 */
function showBelief(figure, { link, unit, traffic, full, capacity }, rounds, past, swaps) {
  const loads = `traffic ${rate(traffic, unit)}, granted ${rate(link.granted, unit)}`;
  const ends = link.from == null ? "" : ` ${link.from} – ${link.to} `;
  render(figure.caption, [full, capacity, loads], () => [
    html("div", {}, html("b", {}, link.id), html("small", {}, link.id.includes(link.from ?? "") ? " " : ends), full ? html("span", { className: "badge" }, "full") : ""),
    html("div", { className: "capacity" }, `capacity ${capacity}`),
    html("div", { className: "faint" }, loads),
  ]);
  const from = afterLearning(past.high.map((high, i) => (high ?? Infinity) - (past.low[i] ?? 0)));
  // Each round's traffic is known in the next, and is drawn under the grants that it answered.
  const carried = [...(past.traffic ?? rounds.map(() => null)).slice(1), null];
  const [median, truth] = [past.median ?? [], past.capacity ?? []];
  // A band that widens for a while, as it does on a link with room to spare, may run off the scale.
  const belief = link.atLeast == null ? [...[past.high, past.low].map((edge) => middle(edge.slice(from))), ...median.slice(from)] : [link.atLeast];
  const fitted = [...belief, ...carried.slice(from), ...(link.atLeast == null ? past.load.slice(from) : []), ...truth];
  figure.plot.show(rounds, [past.high, past.low, past.load, median, carried, truth], swaps, fitted);
}

/**
 * Offers the numbers that plugins record for each link, and returns the chosen name, if any.
 * @param {Past} past
 */
function pickRecorded(past) {
  const choice = select("link-series");
  const [any] = Object.values(past.links);
  if (!any) return choice.value;
  const [names, before] = [Object.keys(any.recorded ?? {}), choice.value];
  render(choice, names, () => [new Option("capacity and traffic", ""), ...names.map((name) => new Option(name, name, false, name === before))]);
  choice.hidden = names.length === 0;
  return choice.value;
}

/** @param {Series} values */
const middle = (values) => values.filter((value) => value != null).sort((a, b) => a - b)[values.length >> 1];

/** @param {HTMLElement} element */
function beliefChart(element) {
  const edge = { stroke: "transparent", points: { show: false } };
  const lines = [
    { stroke: colour("granted"), width: 1 },
    { stroke: colour("belief"), width: 2 },
    { stroke: colour("traffic") },
    { stroke: colour("truth"), dash: [5, 4] },
  ];
  return chart(element, 130, [edge, edge, ...lines], [{ series: [1, 2], fill: colour("belief") + "30" }]);
}
