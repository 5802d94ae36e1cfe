// Polls the API once a second, and hands each part of the page its data.
import { api, hasToken, Refusal, setToken, silence, takeTokenFromAddress } from "./api.js";
import { readLinks } from "./capacity.js";
import { byId, input, render, say, select } from "./dom.js";
import { flowsWanted, showFlows } from "./flows.js";
import { count, duration } from "./format.js";
import { page, reveal, showLinks, showOverview, turnPage } from "./links.js";
import { showMap } from "./map.js";
import { showEvents, showFindings, showPlugins, showProblems } from "./notices.js";
import { showRecorded } from "./recorded.js";
import { showServices } from "./services.js";
import { showTruth } from "./truth.js";

const POLL_MILLIS = 1000;
const STALE_SECONDS = 2.5;

/** @typedef {{path: string, network: NetworkStatus, view: View, past: Past, catalog: Catalog}} Picture */

/** @type {Picture | undefined} */
let picture;
let latest = 0;
let failure = "";

const addressed = () => new URLSearchParams(location.search).get("network");

/** @param {string} id */
const address = (id) => history.replaceState(null, "", "?" + new URLSearchParams({ network: id }));

/** @param {boolean} asked whether the user did something, which even a held picture follows */
async function refresh(asked) {
  const turn = ++latest;
  try {
    const status = /** @type {Status} */ (await api("/status"));
    const listed = pickNetwork(status.networks);
    const keep = picture && input("hold").checked && !asked;
    const next = listed && (keep ? picture : await load(`/networks/${encodeURIComponent(listed.id)}`));
    // A click may have started a later refresh, whose answers must not be painted over.
    if (turn !== latest) return;
    failure = "";
    picture = next;
    byId("login").hidden = byId("loading").hidden = true;
    const edits = status.networks.flatMap(({ fileError }) => (fileError ? `The proxy's file is wrong, so its last good version stays in force: ${fileError}` : []));
    showProblems([...edits, ...status.problems, ...(listed?.problems ?? [])]);
    showPlugins(status.plugins);
    show();
  } catch (error) {
    if (turn === latest) fail(error);
  }
  showFreshness();
}

/** @param {unknown} error */
function fail(error) {
  byId("loading").hidden = true;
  if (error instanceof Refusal && [401, 403].includes(error.status)) {
    picture = undefined;
    failure = "";
    byId("login").hidden = false;
    byId("refused").hidden = !hasToken();
    byId("network").hidden = byId("empty").hidden = true;
    showProblems([]);
    show();
  } else if (error instanceof Refusal) {
    failure = `The server says: ${error.message}.`;
  } else {
    console.warn(error);
    failure = "The server does not answer.";
  }
}

/** It runs on a timer of its own, since a frozen server neither answers nor fails. */
function showFreshness() {
  const why = failure || (silence() > STALE_SECONDS ? "The server does not answer." : "");
  document.body.classList.toggle("stale", Boolean(why));
  say(byId("stale"), why && `${why} ${picture ? `These are old figures, from round ${picture.view.round}. ` : ""}Trying again.`);
  say(byId("held"), !why && picture && input("hold").checked ? `The picture is held at round ${picture.view.round}, while Headroom goes on.` : "");
}

/**
 * The network that the address names. No other stands in for it, lest a swap hit the wrong one.
 * @param {NetworkStatus[]} networks
 */
function pickNetwork(networks) {
  const ids = networks.map((network) => network.id);
  if (addressed() === null && ids.length > 0) address(ids[0]);
  const id = addressed();
  const listed = networks.find((network) => network.id === id);
  render(select("network"), ids, () => ids.map((id) => new Option(id, id)));
  if (select("network").value !== id) select("network").value = id ?? "";
  select("network").hidden = ids.length === 0;
  const missing = id === null ? "No network yet." : `This server has no network '${id}'.`;
  const cure = ids.length ? "Choose one above." : "Create one with PUT /api/v1/networks/ID, or start the server with --simulate.";
  say(byId("empty"), listed ? "" : `${missing} ${cure}`);
  return listed;
}

/**
 * @param {string} path
 * @returns {Promise<Picture>}
 */
async function load(path) {
  const held = input("hold").checked && picture?.path === path ? picture : undefined;
  /** @type {[NetworkStatus, View, Catalog]} */
  const [network, view, catalog] = held
    ? [held.network, held.view, held.catalog]
    : await Promise.all([api(`${path}/status`), api(`${path}/view?flows=${flowsWanted()}`), api("/services")]);
  const past = /** @type {Past} */ (await api(`${path}/history?${new URLSearchParams(page(view.links).map((link) => ["link", link.id]))}`));
  return { path, network, view, catalog, past: held ? { ...upTo(past, view.round), openSeconds: held.past.openSeconds } : past };
}

/**
 * @param {Past} past
 * @param {number} last
 * @returns {Past}
 */
function upTo(past, last) {
  const length = past.rounds.filter((round) => round <= last).length;
  return JSON.parse(JSON.stringify(past), (_, value) => (Array.isArray(value) ? value.slice(0, length) : value));
}

function show() {
  byId("content").hidden = byId("holding").hidden = !picture;
  byId("clock").hidden = !picture?.network.simulated;
  if (!picture) return say(byId("summary"), "");
  const { path, network, view, past, catalog } = picture;
  const swaps = network.events.filter((event) => ["swap", "fallback"].includes(event.type)).map((event) => event.round);
  // A round stays open while nobody reports, and the last reports then say nothing of the present.
  const quiet = past.openSeconds > 3 * network.roundSeconds + 2;
  const links = readLinks(view, quiet && !network.simulated);
  document.title = `${network.id} · Headroom`;
  const where = `${network.simulated ? ", simulated" : ""}${network.placement === "in this process" ? "" : `; ${network.placement}`}`;
  say(byId("summary"), `round ${view.round}, ${count(links.length, "link")}, ${count(view.flowCount, "flow")}${where}`);
  const since = quiet ? `${network.simulated ? "The simulation has stood still" : "No flow has reported"} for ${duration(past.openSeconds)}.` : "";
  const first = view.round === 0 ? "No flow has reported yet, so grants and capacities are first guesses." : "";
  say(byId("quiet"), network.paused ? "The simulation is paused." : first || since);
  say(byId("pause"), network.paused ? "Run on" : "Pause");
  showFlows(view, quiet && !network.simulated);
  showOverview(links, network.findings);
  showTruth(view, past, swaps, network.simulated);
  showMap(view.nodes, links, network.simulated, (id) => {
    reveal(view.links, id);
    refresh(true);
  });
  showLinks(links, past, swaps);
  showRecorded(past, swaps);
  showFindings(network);
  showEvents(network.events);
  showServices(network, catalog, async (kind, use) => {
    await api(`${path}/services/${kind}`, { use });
    input("hold").checked = false;
    await refresh(true);
  });
}

/** @param {{paused?: boolean, steps?: number}} order */
async function driveSimulation(order) {
  input("hold").checked = false;
  await api(`${picture?.path}/simulation`, order, "POST").then(() => refresh(true), fail);
}

async function poll() {
  const pause = new Promise((resolve) => setTimeout(resolve, POLL_MILLIS));
  // A tab that was opened in the background loads once, so that it is ready when it is shown.
  if (latest === 0 || !document.hidden) await refresh(false);
  pause.then(poll);
}

for (const id of ["shade", "link-series", "hold"]) byId(id).onchange = () => refresh(true);
for (const id of ["link-filter", "flow-filter"]) byId(id).oninput = () => refresh(true);
for (const [id, by] of Object.entries({ previous: -1, next: 1 })) {
  byId(id).onclick = () => {
    turnPage(by);
    refresh(true);
  };
}
byId("pause").onclick = (event) => event.detail < 2 && driveSimulation({ paused: !picture?.network.paused });
byId("step").onclick = () => driveSimulation({ steps: 1 });
select("network").onchange = () => {
  address(select("network").value);
  picture = undefined;
  show();
  refresh(true);
};
byId("login").onsubmit = (event) => {
  event.preventDefault();
  setToken(input("token").value);
  input("token").value = "";
  refresh(true);
};
onhashchange = () => {
  takeTokenFromAddress();
  refresh(true);
};
document.onvisibilitychange = () => refresh(false);
takeTokenFromAddress();
setInterval(showFreshness, 200);
poll();
