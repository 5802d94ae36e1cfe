// Users' text only ever becomes text nodes and attribute values, never markup.

/** @typedef {(Node | string)[]} Children */

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id */
export const input = (id) => /** @type {HTMLInputElement} */ (byId(id));

/** @param {string} id */
export const select = (id) => /** @type {HTMLSelectElement} */ (byId(id));

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Partial<HTMLElementTagNameMap[T]>} properties
 * @param {Children} children
 * @returns {HTMLElementTagNameMap[T]}
 */
export function html(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {Children} children
 */
export function svg(tag, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, String(value)));
  element.append(...children);
  return element;
}

/** @type {WeakMap<Element, string>} */
const rendered = new WeakMap();

/**
 * Rebuilds an element only when its data changed, so that focus and selections survive a poll.
 * @param {Element} element
 * @param {unknown} data
 * @param {() => Children} children
 */
export function render(element, data, children) {
  const signature = JSON.stringify(data);
  if (rendered.get(element) !== signature) {
    rendered.set(element, signature);
    element.replaceChildren(...children());
  }
}

/**
 * Shows a text in an element, which is hidden while there is none.
 * @param {HTMLElement} element
 * @param {string} text
 */
export function say(element, text) {
  element.hidden = !text;
  render(element, text, () => [text]);
}
