// The metrics of a simulated network.
import { afterLearning, chart, colour } from "./chart.js";
import { byId, html, render } from "./dom.js";

// The words and their order are those of `headroom compare`.
const METRICS = [
  ["utilityGap", "Utility lost", "Against the best rates for the true capacities"],
  ["exposed", "Flows congested", "Flows that cross a congested link"],
  ["overloaded", "Flows overloaded", "Flows that cross a link loaded past its capacity"],
  ["eTight", "Capacity error, bottlenecks", "On the links that limit a flow"],
  ["eLinks", "Capacity error, all links", "On all links that carry a flow"],
  ["eUsers", "Rate error", "Of the rates in use"],
  ["ePlan", "Planned rate error", "Of the rates that the believed capacities would give"],
  ["overload", "Links overloaded", "Links loaded past their capacity"],
  ["coverage", "Interval coverage", "Links whose capacity lies in the 95% band; 95 is right"],
];

/** @type {ReturnType<typeof chart> | undefined} */
let errors;

/**
 * @param {View} view
 * @param {Past} past
 * @param {number[]} swaps
 * @param {boolean} simulated
 */
export function showTruth({ metrics = {} }, past, swaps, simulated) {
  byId("truth").hidden = byId("truth-key").hidden = !simulated;
  if (!simulated) return;
  render(byId("metrics"), metrics, () =>
    METRICS.filter(([name]) => name in metrics).map(([name, words, title]) =>
      html("div", { title }, html("dt", {}, words), html("dd", {}, metrics[name]?.toFixed(1) ?? "–"))));
  errors ??= chart(byId("errors"), 170, [{ stroke: colour("traffic") }, { stroke: colour("belief"), width: 2 }]);
  const lines = [past.metrics?.utilityGap ?? [], past.metrics?.eTight ?? []];
  // A belief that ran away for a while must not flatten the rest for the next 600 rounds.
  const top = Math.max(100, ...lines.map((line) => 2 * (line.at(-1) ?? 0)));
  const fitted = lines.flatMap((line) => line.slice(afterLearning(line))).map((value) => Math.min(value ?? 0, top));
  errors.show(past.rounds, lines, swaps, [0, ...fitted]);
}
