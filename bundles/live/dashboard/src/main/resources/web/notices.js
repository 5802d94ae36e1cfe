// Problems, findings, events and plugins.
import { byId, html, render } from "./dom.js";

const MOST_OF_A_TYPE = 20;
const VERBS = { swap: "now runs", fallback: "fell back to", fault: "failed:", mode: "changed its mode:" };

export function showProblems(problems) {
  render(byId("problems"), problems, () => [...new Set(problems)].map((problem) => html("p", {}, problem)));
}

export function showFindings({ findings, findingCount }) {
  // The types take turns, so that each shows without scrolling.
  const byType = ["rival", "limited", "discounted", "varying", "lower-bound"].map((type) => findings.filter((finding) => finding.type === type));
  const shown = Array.from({ length: MOST_OF_A_TYPE }, (_, i) => byType.flatMap((ofType) => ofType[i] ?? [])).flat();
  const lines = shown.map((finding) => finding.text);
  if (findingCount > shown.length) lines.push(`and ${findingCount - shown.length} more`);
  list("findings", lines, "Nothing unusual so far.", (line) => [line]);
}

export function showEvents(events) {
  list("events", events.slice(-50).reverse(), "None yet.", (event) => [
    html("div", { className: ["swap", "mode"].includes(event.type) ? "" : "bad" }, `Round ${event.round}: ${event.kind} ${VERBS[event.type]} ${event.service}`),
    html("small", {}, event.reason),
  ]);
}

export function showPlugins(plugins) {
  list("plugins", plugins, "None. Save a .java file or a jar in the plugins folder.", (plugin) => [
    html("div", {}, `${plugin.file}: ${plugin.state}`),
    html("small", { className: plugin.problem ? "bad" : "" }, plugin.problem ?? plugin.services.join(", ")),
  ]);
}

function list(id, items, whenEmpty, content) {
  render(byId(id), items, () =>
    items.length ? items.map((item) => html("li", {}, ...content(item))) : [html("li", { className: "faint" }, whenEmpty)]);
}
