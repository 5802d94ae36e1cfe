// The metrics of a simulated network.
import { chart, colour } from "./chart.js";
import { byId, html } from "./dom.js";

const METRICS = {
  eTight: "Capacity error on the links that limit a flow",
  eLinks: "Capacity error on all links that carry a flow",
  eUsers: "Error of the rates in use",
  ePlan: "Error of the rates that the believed capacities would give",
  utilityGap: "Utility lost against the optimum",
  overload: "Links loaded past their capacity",
  exposed: "Flows that cross a congested link",
  coverage: "Links whose capacity lies in the 95% band",
};

let errors;

export function showTruth(view, history, swaps, simulated) {
  byId("truth").hidden = byId("truth-key").hidden = !simulated;
  if (!simulated) return;
  byId("metrics").replaceChildren(
    ...Object.entries(METRICS).map(([name, title]) =>
      html("div", { title }, html("dt", {}, name), html("dd", {}, view.metrics?.[name]?.toFixed(1) ?? "–"))),
  );
  errors ??= chart(byId("errors"), 210, [{ stroke: colour("belief"), width: 2 }, { stroke: colour("load") }]);
  errors.show([history.rounds, history.metrics?.eTight ?? [], history.metrics?.eUsers ?? []], swaps);
}
