// Numbers as a reader wants them.

/** @type {[number, string][]} */
const PREFIXES = [[1e12, "T"], [1e9, "G"], [1e6, "M"], [1e3, "k"]];

/**
 * A value as digits and an SI prefix. It is rounded first, so that 999,900 becomes 1M and not 1000k.
 * @param {number} value
 * @param {number} digits
 */
function scaled(value, digits) {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  if (size !== 0 && (size >= 1e15 || size < 1e-3)) return [rounded.toExponential(), ""];
  const [step, prefix] = PREFIXES.find(([step]) => size >= step) ?? [1, ""];
  return [String(Number((rounded / step).toPrecision(digits))), prefix];
}

/** @param {number | null | undefined} value */
export const number = (value, digits = 3) => (value == null ? "–" : scaled(value, digits).join(""));

/**
 * Such as "7.95 Mbit/s" or "20.6 requests/s". The unit is empty if the network does not say it.
 * @param {number | null | undefined} value
 * @param {string} unit
 */
export function rate(value, unit) {
  if (value == null || !unit) return number(value);
  return unit === "bit/s" ? scaled(value, 3).join(" ") + unit : `${number(value)} ${unit}`;
}

/**
 * @param {number} amount
 * @param {string} noun
 */
export const count = (amount, noun) => `${amount.toLocaleString("en")} ${noun}${amount === 1 ? "" : "s"}`;

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds < 120) return `${Math.round(seconds)} s`;
  return seconds < 7200 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}
