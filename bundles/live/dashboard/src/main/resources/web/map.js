// The topology, with each link coloured by one measure.
import { byId, html, number, render, svg } from "./dom.js";
import { layout } from "./layout.js";

const COLOURS = ["#c6dbef", "#6baed6", "#2171b5", "#e69f00", "#a63d00"];
const MOST_LABELS = 40;

const SHADES = [
  { name: "load, % of believed capacity", steps: [50, 80, 95, 100], of: (link) => link.load / link.belief.mean },
  { name: "uncertainty, % of capacity", steps: [1, 3, 10, 25], of: (link) => link.belief.sd / link.belief.mean },
  { name: "load, % of true capacity", steps: [50, 80, 95, 100], of: (link) => link.load / link.capacity, truth: true },
  { name: "error, % of true capacity", steps: [1, 3, 10, 25], of: (link) => Math.abs(link.belief.mean / link.capacity - 1), truth: true },
];

export function showMap(view, simulated, chosen, choose) {
  render(byId("shade"), simulated, () => SHADES.filter((shade) => simulated || !shade.truth).map((shade) => new Option(shade.name)));
  const shade = SHADES[byId("shade").selectedIndex];
  render(byId("scale"), shade.name, () => COLOURS.map((colour, i) => swatch(colour, shade.steps, i)));
  const shape = [view.nodes, view.links.map((link) => [link.id, link.from, link.to])];
  render(byId("map"), shape, () => draw(view, choose));
  byId("map").querySelectorAll("path").forEach((path, i) => {
    const link = view.links[i];
    const percent = 100 * shade.of(link);
    path.setAttribute("stroke", COLOURS[shade.steps.filter((step) => percent > step + 1e-3).length]);
    path.classList.toggle("chosen", link.id === chosen);
    path.firstChild.textContent = `${link.id}: load ${number(link.load)} of about ${number(link.belief.mean)}, ${link.flows} flows`;
  });
}

function draw(view, choose) {
  const { paths, nodes, width, box } = layout(view.links, view.nodes);
  byId("map").setAttribute("viewBox", box);
  const lines = paths.map((d, i) =>
    Object.assign(svg("path", { d, "stroke-width": width }, svg("title")), { onclick: () => choose(view.links[i].id) }));
  const dots = nodes.filter((node) => !node.isLabel).map((node) => svg("circle", { cx: node.x, cy: node.y, r: 0.8 * width }));
  const labels = nodes.length > MOST_LABELS ? [] : nodes.map((node) => svg("text", { x: node.x, y: node.y - 10 }, node.id.slice(0, 20)));
  return [...lines, ...dots, ...labels];
}

function swatch(colour, steps, i) {
  const key = html("span", { className: "key" }, i < steps.length ? `up to ${steps[i]}` : `over ${steps[i - 1]}`);
  key.style.setProperty("--key", colour);
  return key;
}
