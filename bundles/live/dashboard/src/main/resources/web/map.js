// The topology, with each link coloured by one measure.
import { byId, html, render, select, svg } from "./dom.js";
import { rate } from "./format.js";
import { layout } from "./layout.js";
import { chosenLink } from "./links.js";

/** @import { Reading } from "./capacity.js" */

const COLOURS = ["#c6dbef", "#6baed6", "#2171b5", "#e69f00", "#a63d00"];
const UNKNOWN = "#b9c2cd";
const MOST_LABELS = 40;

/** Up to so many links without nodes, their charts show all that a map would. */
const FEW_LINKS = 12;

/** @type {{name: string, steps: number[], of: (reading: Reading) => number, truth?: boolean}[]} */
const SHADES = [
  { name: "traffic, % of believed capacity", steps: [50, 75, 90, 105], of: ({ use }) => use ?? NaN },
  { name: "uncertainty, ± % of capacity", steps: [1, 3, 10, 25], of: ({ doubt }) => doubt },
  { name: "traffic, % of true capacity", steps: [50, 75, 90, 105], of: ({ link, traffic }) => (traffic ?? NaN) / (link.capacity ?? NaN), truth: true },
  { name: "error, % of true capacity", steps: [1, 3, 10, 25], of: ({ link }) => Math.abs(link.belief.median / (link.capacity ?? NaN) - 1), truth: true },
];

/** @type {Record<string, number>} */
const STEPS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

/**
 * @param {Place[]} nodes
 * @param {Reading[]} links
 * @param {boolean} simulated
 * @param {(id: string) => void} choose
 */
export function showMap(nodes, links, simulated, choose) {
  byId("topology").hidden = nodes.length === 0 && links.length <= FEW_LINKS;
  render(byId("shade"), simulated, () => SHADES.filter((shade) => simulated || !shade.truth).map((shade) => new Option(shade.name)));
  const shade = SHADES[select("shade").selectedIndex];
  const colours = links.map((one) => 100 * shade.of(one))
    .map((percent) => (Number.isNaN(percent) ? UNKNOWN : COLOURS[shade.steps.filter((step) => percent > step + 1e-3).length]));
  const names = [...shade.steps.map((step) => `up to ${step}`), `over ${shade.steps.at(-1)}`];
  const unknown = colours.includes(UNKNOWN);
  render(byId("scale"), [names, unknown], () => [...names.map((name, i) => swatch(COLOURS[i], name)), unknown ? swatch(UNKNOWN, "not known") : ""]);
  const plain = links.map(({ link }) => link);
  render(byId("map"), [nodes, plain.map((link) => [link.id, link.from, link.to])], () => draw(plain, nodes, choose));
  byId("map").querySelectorAll("path").forEach((path, i) => {
    const { link, unit, traffic, capacity } = links[i];
    const title = `${link.id}: capacity ${capacity}, traffic ${rate(traffic, unit)}`;
    path.setAttribute("stroke", colours[i]);
    path.classList.toggle("chosen", link.id === chosenLink());
    render(path.children[0], title, () => [title]);
  });
}

/**
 * @param {Link[]} links
 * @param {Place[]} places
 * @param {(id: string) => void} choose
 */
function draw(links, places, choose) {
  const { paths, nodes, width, box } = layout(links, places);
  byId("map").setAttribute("viewBox", box);
  // The map is one stop for the Tab key, however many links it has.
  const lines = paths.map((d, i) => svg("path", { d, "stroke-width": width, role: "button", tabindex: i ? -1 : 0 }, svg("title")));
  lines.forEach((line, i) => {
    line.onclick = () => choose(links[i].id);
    line.onkeydown = (event) => {
      if (event.key in STEPS) {
        const next = lines[(i + STEPS[event.key] + lines.length) % lines.length];
        lines.forEach((other) => (other.tabIndex = other === next ? 0 : -1));
        next.focus();
      } else if (["Enter", " "].includes(event.key)) {
        choose(links[i].id);
      } else {
        return;
      }
      event.preventDefault();
    };
  });
  const dots = nodes.filter((node) => !node.isLabel).map((node) => svg("circle", { cx: node.x, cy: node.y, r: 0.8 * width }));
  const labels = nodes.length > MOST_LABELS ? [] : nodes.map((node) => svg("text", { x: node.x, y: node.y - 10 }, node.id.slice(0, 20)));
  return [...lines, ...dots, ...labels];
}

/**
 * @param {string} colour
 * @param {string} name
 */
function swatch(colour, name) {
  const key = html("span", { className: "key" }, name);
  key.style.setProperty("--key", colour);
  return key;
}
