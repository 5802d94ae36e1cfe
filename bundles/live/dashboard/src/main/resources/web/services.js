// A picker and settings for each kind of service.
import { byId, html, render } from "./dom.js";

const ORDER = ["policy", "inference", "interpreter", "solver", "congestion", "prior", "consensus", "simulator"];

/** `swap(kind, choice)` asks the server, and rejects with its reason. */
export function showServices(network, catalog, swap) {
  const kinds = ORDER.filter((kind) => kind in network.services);
  render(byId("services"), [network.id, kinds], () => kinds.map((kind) => html("form", { id: "service-" + kind })));
  for (const kind of kinds) {
    const form = byId("service-" + kind);
    const slot = network.services[kind];
    render(form, [slot, catalog[kind]], () => picker(form, kind, slot, catalog[kind], swap));
  }
}

function picker(form, kind, slot, offers, swap) {
  const running = parse(slot.running ?? "");
  const select = html("select", { ariaLabel: kind }, ...offers.map((offer) => new Option(offer.name, offer.name, false, offer.name === running.name)));
  const details = html("details");
  const message = html("div", { className: "bad" }, slot.problem ?? "");
  const fill = () => {
    const offer = offers[select.selectedIndex] ?? { settings: [] };
    const current = offer.name === running.name ? running.settings : new Map();
    details.replaceChildren(
      html("summary", {}, `runs ${slot.running ?? "nothing"}`),
      html("small", {}, offer.summary ?? ""),
      ...offer.settings.map((setting) => field(setting, current.get(setting.name))),
    );
  };
  fill();
  select.onchange = () => {
    fill();
    details.open = true;
  };
  form.onsubmit = (event) => {
    event.preventDefault();
    const changed = [...details.querySelectorAll("[name]")].filter((input) => input.value !== input.dataset.preset);
    const settings = changed.map((input) => `${input.name}=${input.value}`).join(",");
    message.textContent = "";
    swap(kind, select.value + (settings && ":" + settings)).catch((error) => (message.textContent = error.message));
  };
  return [html("div", { className: "pick" }, kind, select, html("button", {}, "Use")), details, message];
}

function field(setting, current) {
  const options = setting.type === "boolean" ? ["true", "false"] : setting.options;
  const input = options ? html("select", {}, ...options.map((option) => new Option(option))) : html("input");
  input.name = setting.name;
  input.dataset.preset = setting.default ?? "";
  input.value = current ?? input.dataset.preset;
  return html("label", {}, setting.name, input, html("small", {}, setting.description ?? ""));
}

function parse(choice) {
  const [name, settings = ""] = choice.split(/:(.*)/);
  return { name, settings: new Map(settings.split(",").map((pair) => pair.split(/=(.*)/))) };
}
