// The table of flows.
import { byId, html, number } from "./dom.js";

const MOST_ROWS = 100;

/** How many flows to ask for: a filter needs more to look through than the table shows. */
export const flowsWanted = () => (byId("flow-filter").value ? 10_000 : MOST_ROWS);

export function showFlows(view) {
  const wanted = byId("flow-filter").value.toLowerCase();
  const matches = (flow) => [flow.id, ...flow.route].some((id) => id.toLowerCase().includes(wanted));
  const rows = view.flows.filter(matches).slice(0, MOST_ROWS);
  const searched = wanted && view.flows.length < view.flowCount ? `, from the first ${view.flows.length}` : "";
  byId("flow-range").textContent = `${rows.length} of ${view.flowCount}${searched}`;
  byId("flows").replaceChildren(...rows.map(row));
}

function row(flow) {
  const route = flow.route.join(", ");
  return html(
    "tr",
    {},
    html("td", { title: flow.id }, flow.id),
    html("td", { className: "faint", title: route }, route),
    ...[flow.weight, flow.rate, flow.reported].map((value) => html("td", { className: "number" }, number(value))),
    html("td", { className: flow.signal === "congested" ? "bad" : "faint" }, flow.signal ?? "–"),
  );
}
