// Users' text only ever becomes text nodes and attribute values, never markup.

export const byId = (id) => document.getElementById(id);

export function html(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function svg(tag, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children);
  return element;
}

/** Rebuilds an element only when its data changed, so that focus and selections survive a poll. */
export function render(element, data, children) {
  const signature = JSON.stringify(data);
  if (element.signature !== signature) {
    element.signature = signature;
    element.replaceChildren(...children());
  }
}

const PREFIXES = [[1e12, "T"], [1e9, "G"], [1e6, "M"], [1e3, "k"]];

export function number(value, digits = 3) {
  if (value == null) return "–";
  if (value !== 0 && (Math.abs(value) >= 1e15 || Math.abs(value) < 1e-3)) return Number(value.toPrecision(digits)).toExponential();
  const [size, prefix] = PREFIXES.find(([size]) => Math.abs(value) >= size) ?? [1, ""];
  return Number((value / size).toPrecision(digits)) + prefix;
}
