// Polls the API once a second, and hands each part of the page its data.
import { api, setToken, takeTokenFromLink } from "./api.js";
import { byId, render } from "./dom.js";
import { flowsWanted, showFlows } from "./flows.js";
import { page, reveal, showLinks, turnPage } from "./links.js";
import { showMap } from "./map.js";
import { showEvents, showFindings, showPlugins, showProblems } from "./notices.js";
import { showRecorded } from "./recorded.js";
import { showServices } from "./services.js";
import { showTruth } from "./truth.js";

let latest = 0;
let links = [];
let chosen;

async function refresh() {
  const turn = ++latest;
  try {
    const [status, catalog] = await Promise.all([api("/status"), api("/services")]);
    const id = pickNetwork(status.networks.map((network) => network.id));
    if (id) byId("loading").textContent = `Loading the network ${id}…`;
    const data = id && (await load(`/networks/${encodeURIComponent(id)}`));
    // A click may have started a later refresh, whose answers must not be painted over.
    if (turn !== latest) return;
    byId("login").hidden = byId("loading").hidden = true;
    byId("empty").hidden = Boolean(data);
    byId("content").hidden = !data;
    showProblems([...status.problems, ...(data ? data.network.problems : [])]);
    showPlugins(status.plugins);
    if (data) show(data, catalog);
  } catch (error) {
    byId("loading").hidden = true;
    byId("login").hidden = error.status !== 401;
    showProblems(error.status === 401 ? [] : [error.status ? error.message : `The server does not answer (${error.message}). Trying again.`]);
  }
}

function pickNetwork(ids) {
  const select = byId("network");
  const before = select.value;
  render(select, ids, () => ids.map((id) => new Option(id, id, false, id === before)));
  select.hidden = ids.length === 0;
  return select.value;
}

async function load(path) {
  const [network, view] = await Promise.all([api(`${path}/status`), api(`${path}/view?flows=${flowsWanted()}`)]);
  const shown = page(view.links);
  const history = await api(`${path}/history?${new URLSearchParams(shown.map((link) => ["link", link.id]))}`);
  return { path, network, view, shown, history };
}

function show({ path, network, view, shown, history }, catalog) {
  links = view.links;
  const swaps = network.events.filter((event) => event.type !== "fault").map((event) => event.round);
  byId("summary").textContent = `round ${view.round}, ${count(links.length, "link")}, ${count(view.flowCount, "flow")}${network.simulated ? ", simulated" : ""}; ${network.placement}`;
  byId("waiting").hidden = view.round > 0;
  showTruth(view, history, swaps, network.simulated);
  showMap(view, network.simulated, chosen, choose);
  showRecorded(history, swaps);
  showLinks(shown, history, swaps, chosen);
  showFlows(view);
  showFindings(network);
  showEvents(network.events);
  showServices(network, catalog, (kind, use) => api(`${path}/services/${kind}`, { use }).then(refresh));
}

const count = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;

function choose(id) {
  chosen = id;
  reveal(links, id);
  refresh();
}

async function poll() {
  // A tab that was opened in the background loads once, so that it is ready when it is shown.
  if (latest === 0 || !(byId("pause").checked || document.hidden)) await refresh();
  setTimeout(poll, 1000);
}

for (const id of ["network", "shade", "link-series", "link-filter", "flow-filter"]) byId(id).oninput = byId(id).onchange = refresh;
for (const [id, by] of [["previous", -1], ["next", 1]]) {
  byId(id).onclick = () => {
    turnPage(by);
    refresh();
  };
}
byId("login").onsubmit = (event) => {
  event.preventDefault();
  setToken(byId("token").value);
  refresh();
};
onhashchange = takeTokenFromLink;
takeTokenFromLink();
poll();
