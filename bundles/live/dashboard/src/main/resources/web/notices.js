// Problems, events and plugins.
import { byId, html, render } from "./dom.js";

const VERBS = { swap: "now runs", fallback: "fell back to", fault: "failed:" };

export function showProblems(problems) {
  render(byId("problems"), problems, () => [...new Set(problems)].map((problem) => html("p", {}, problem)));
}

export function showEvents(events) {
  list("events", events.slice(-50).reverse(), "None yet.", (event) => [
    html("div", { className: event.type === "swap" ? "" : "bad" }, `Round ${event.round}: ${event.kind} ${VERBS[event.type]} ${event.service}`),
    html("small", {}, event.reason),
  ]);
}

export function showPlugins(plugins) {
  list("plugins", plugins, "None. Drop a bundle into the plugins folder.", (plugin) => [
    html("div", {}, `${plugin.file}: ${plugin.state}`),
    html("small", { className: plugin.problem ? "bad" : "" }, plugin.problem ?? plugin.services.join(", ")),
  ]);
}

function list(id, items, whenEmpty, content) {
  render(byId(id), items, () =>
    items.length ? items.map((item) => html("li", {}, ...content(item))) : [html("li", { className: "faint" }, whenEmpty)]);
}
