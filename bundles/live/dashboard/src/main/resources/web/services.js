// A picker and settings for each kind of service.
import { Refusal } from "./api.js";
import { byId, html, render, say } from "./dom.js";

const FIRST = ["policy", "inference", "interpreter", "mapper"];

/** @typedef {(kind: string, choice: string) => Promise<void>} Swap asks the server, and rejects with its reason */

/** @type {Picker[]} */
let pickers = [];

/**
 * @param {NetworkStatus} network
 * @param {Catalog} catalog
 * @param {Swap} swap
 */
export function showServices(network, catalog, swap) {
  const kinds = [...new Set([...FIRST, ...Object.keys(network.services)])];
  render(byId("services"), [network.id, kinds], () => {
    pickers = kinds.map((kind) => new Picker(kind, swap));
    return pickers.map((picker) => picker.form);
  });
  pickers.forEach((picker) => picker.show(network, catalog[picker.kind] ?? []));
}

/** The form of one kind. It follows the server, except while it holds changes that were not yet sent. */
class Picker {
  /** @type {Offer[]} */
  #offers = [];
  /** @type {Record<string, string>} */
  #lastChoices = {};
  #edited = false;
  #sending = false;
  #unanswered = false;
  #choice = html("select");
  #runs = html("summary");
  #fields = html("div");
  #details = html("details", {}, this.#runs, this.#fields);
  #problem = html("div", { className: "bad", hidden: true });
  #refusal = html("div", { className: "bad refusal", role: "alert", hidden: true });

  /**
   * @param {string} kind
   * @param {Swap} swap
   */
  constructor(kind, swap) {
    this.kind = kind;
    this.#choice.ariaLabel = kind;
    // The second click of a double click may come after the first has been answered.
    const use = html("button", { onclick: (event) => event.detail < 2 }, "Use");
    this.form = html("form", { id: "service-" + kind }, html("div", { className: "pick" }, kind, this.#choice, use), this.#details, this.#refusal, this.#problem);
    this.form.oninput = () => (this.#edited = true);
    this.#choice.onchange = () => {
      this.#edited = this.#details.open = true;
      this.#fill();
    };
    this.form.onsubmit = (event) => {
      event.preventDefault();
      if (!this.#sending) this.#send(swap);
    };
  }

  /**
   * @param {NetworkStatus} network
   * @param {Offer[]} offers
   */
  show(network, offers) {
    const { running, problem } = network.services[this.kind];
    const name = this.#edited ? this.#choice.value : parse(running ?? "").name;
    this.#offers = offers;
    this.#lastChoices = { ...network.lastChoices, [`${this.kind}/${parse(running ?? "").name}`]: running ?? "" };
    render(this.#choice, offers.map((offer) => offer.name), () => offers.map((offer) => new Option(offer.name, offer.name)));
    if (this.#choice.value !== name) this.#choice.value = name;
    say(this.#runs, `runs ${running ?? "nothing"}`);
    say(this.#problem, problem ?? "");
    if (this.#unanswered) say(this.#refusal, "");
    if (!this.#edited) this.#fill();
  }

  /** Shows the settings of the picked service, as it last ran. The inputs stay, and so does the focus. */
  #fill() {
    const offer = this.#offers.find((offer) => offer.name === this.#choice.value);
    const last = parse(this.#lastChoices[`${this.kind}/${offer?.name}`] ?? "").settings;
    render(this.#fields, [offer], () => [html("small", {}, offer?.summary ?? ""), ...(offer?.settings ?? []).map(field)]);
    for (const input of this.#inputs()) {
      const value = last.get(input.name) ?? input.dataset.preset ?? "";
      if (input.value !== value) input.value = value;
    }
  }

  #inputs() {
    return /** @type {HTMLInputElement[]} */ ([...this.#fields.querySelectorAll("[name]")]);
  }

  /** @param {Swap} swap */
  async #send(swap) {
    const changed = this.#inputs().filter((input) => input.value !== input.dataset.preset);
    const settings = changed.map((input) => `${input.name}=${input.value}`).join(",");
    const choice = this.#choice.value + (settings && ":" + settings);
    this.#sending = true;
    this.#unanswered = false;
    // Whatever is typed while the answer is on its way counts as a new edit.
    let typed = false;
    this.form.addEventListener("input", () => (typed = true), { once: true });
    say(this.#refusal, "");
    try {
      await swap(this.kind, choice);
      this.#edited = typed;
    } catch (error) {
      this.#unanswered = !(error instanceof Refusal);
      say(this.#refusal, error instanceof Refusal ? error.message : "The server did not answer. When it is back, this shows what runs.");
    }
    this.#sending = false;
  }
}

/** @param {Setting} setting */
function field(setting) {
  const options = setting.type === "boolean" ? ["true", "false"] : setting.options;
  const input = options ? html("select", {}, ...options.map((option) => new Option(option))) : html("input");
  input.name = setting.name;
  input.dataset.preset = setting.default ?? "";
  return html("label", {}, setting.name, input, html("small", {}, setting.description ?? ""));
}

/** @param {string} choice */
function parse(choice) {
  const [name, settings = ""] = choice.split(/:(.*)/);
  return { name, settings: new Map(settings.split(",").map((pair) => pair.split(/=(.*)/)).map(([key, value]) => [key, value])) };
}
