// Problems, findings, events and plugins.
import { byId, html, render } from "./dom.js";

const MOST_OF_A_TYPE = 20;
const VERBS = { swap: "now runs", fallback: "fell back to", fault: "failed:" };

/** @param {string[]} problems */
export function showProblems(problems) {
  render(byId("problems"), problems, () => [...new Set(problems)].map((problem) => html("p", {}, problem)));
}

/** @param {NetworkStatus} network */
export function showFindings({ findings, findingCount }) {
  // The types take turns, so that each shows without scrolling.
  const byType = [...new Set(findings.map(({ type }) => type))].map((type) => findings.filter((finding) => finding.type === type));
  const shown = Array.from({ length: MOST_OF_A_TYPE }, (_, i) => byType.flatMap((ofType) => ofType[i] ?? [])).flat();
  const lines = shown.map((finding) => finding.text);
  if (findingCount > shown.length) lines.push(`and ${findingCount - shown.length} more`);
  list("findings", lines, "Nothing unusual so far.", (line) => [line]);
}

/** @param {ServiceEvent[]} events */
export function showEvents(events) {
  list("events", events.slice(-50).reverse(), "None yet.", ({ round, kind, type, service, reason }) => {
    // What a service has noticed is the news, and which service it was is the small print.
    const [news, detail] = type === "mode" ? [reason, `noticed by the ${kind} ${service}`] : [`${kind} ${VERBS[type]} ${service}`, reason];
    return [html("div", { className: ["swap", "mode"].includes(type) ? "" : "bad" }, `Round ${round}: ${news}`), html("small", {}, detail)];
  });
}

/** @param {PluginFile[]} plugins */
export function showPlugins(plugins) {
  list("plugins", plugins, "None. Save one in the data folder's plugins/.", (plugin) => [
    html("div", {}, `${plugin.file}: ${plugin.state}`),
    html("small", { className: plugin.problem ? "bad" : "" }, plugin.problem ?? plugin.services.join(", ")),
  ]);
}

/**
 * @template T
 * @param {string} id
 * @param {T[]} items
 * @param {string} whenEmpty
 * @param {(item: T) => import("./dom.js").Children} content
 */
function list(id, items, whenEmpty, content) {
  render(byId(id), items, () =>
    items.length ? items.map((item) => html("li", {}, ...content(item))) : [html("li", { className: "faint" }, whenEmpty)]);
}
