// The table of flows: what each is granted, and what it gets.
import { isNamed, unitOf } from "./capacity.js";
import { byId, html, input, render, say } from "./dom.js";
import { count, duration, number, rate } from "./format.js";

const MOST_ROWS = 100;

/** How many flows to ask for: a filter needs more to look through than the table shows. */
export const flowsWanted = () => (input("flow-filter").value ? 10_000 : MOST_ROWS);

/**
 * @param {View} view
 * @param {boolean} quiet whether the last reports are too old to tell what flows get
 */
export function showFlows(view, quiet) {
  const wanted = input("flow-filter").value.trim().toLowerCase();
  const links = new Set(view.links.filter((link) => isNamed(link, wanted)).map((link) => link.id));
  const flows = view.flows
    .filter((flow) => `${flow.id}\n${about(flow)}`.toLowerCase().includes(wanted) || flow.route.some((link) => links.has(link)))
    .slice(0, MOST_ROWS);
  const searched = wanted && view.flows.length < view.flowCount ? `, from the first ${view.flows.length}` : "";
  const unitless = flows.some((flow) => !unitOf(flow, view)) ? "rates in the network's own unit; " : "";
  say(byId("flow-range"), `${unitless}${flows.length} of ${view.flowCount}${searched}`);
  render(byId("flows"), flows.length, () => flows.map(() => html("tr", {}, html("th", { scope: "row" }), figure("granted"), figure("gets"), html("td"))));
  flows.forEach((flow, i) => {
    const row = byId("flows").children[i];
    const [name, granted, gets, state] = row.children;
    row.setAttribute("data-flow", flow.id);
    const figures = [flow.rate, flow.got ?? (quiet ? null : flow.reported)].map((value) => rate(value, unitOf(flow, view)));
    const states = statesOf(flow, quiet);
    render(name, [flow.id, about(flow)], () => [html("b", {}, flow.id), html("small", {}, about(flow))]);
    [granted, gets].forEach((cell, column) => render(cell, figures[column], () => [figures[column]]));
    render(state, states, () => states.map(([text, className]) => html("span", { className }, text)));
  });
}

/** @param {string} name */
const figure = (name) => html("td", { className: `number ${name}` });

/** @param {Flow} flow */
function about(flow) {
  const way = flow.target ? ` → ${flow.target}` : { up: ", uploads", down: ", downloads", none: "" }[flow.direction ?? "none"];
  return [
    flow.listen != null && `port ${flow.listen}${way}`,
    `over ${flow.route.join(", ")}`,
    flow.group && `in ${flow.group}`,
    flow.weight !== 1 && `weight ${number(flow.weight)}`,
  ].filter(Boolean).join(" · ");
}

/**
 * Each as a text and its class.
 * @param {Flow} flow
 * @param {boolean} quiet
 */
function statesOf(flow, quiet) {
  const pause = flow.pausedUntil ? (Date.parse(flow.pausedUntil) - Date.now()) / 1000 : null;
  const signal = quiet ? undefined : flow.signal;
  const states = [
    flow.paused && ["paused in the file", "badge"],
    pause != null && [`paused by the API${pause >= 1 ? ` for ${duration(pause)}` : ""}`, "badge"],
    signal === "congested" && ["congested", "badge"],
    flow.waiting && [`${flow.waiting} waiting`, ""],
    flow.refused && [`${flow.refused.toLocaleString("en")} refused so far`, ""],
    flow.connections && [count(flow.connections, "connection"), "faint"],
  ].filter((state) => Array.isArray(state));
  return states.length ? states : [[flow.got === 0 ? "idle" : signal === "clear" ? "clear" : "no report", "faint"]];
}
