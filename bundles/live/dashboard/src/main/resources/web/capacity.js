// What is known of each link. The captions, the map and the overview all take it from here.
import { rate } from "./format.js";

/** From this share of its capacity, a link is full. */
const FULL = 0.9;

/**
 * @typedef {object} Reading
 * @property {Link} link
 * @property {string} unit
 * @property {number | undefined} traffic unknown while no flow reports
 * @property {number | undefined} use the traffic as a share of the capacity, if both are known
 * @property {number} doubt half the width of the 95% band, as a share of the capacity
 * @property {boolean} full
 * @property {string} capacity in words
 */

/**
 * @param {Flow} flow
 * @param {View} view
 */
export const unitOf = (flow, view) => flow.unit ?? (view.units ? "bit/s" : "");

/**
 * @param {View} view
 * @param {boolean} quiet whether the last reports are too old to tell the traffic
 * @returns {Reading[]}
 */
export function readLinks(view, quiet) {
  const units = new Map(view.flows.flatMap((flow) => flow.route.map((link) => [link, unitOf(flow, view)])));
  return view.links.map((link) => {
    const { low, median, high } = link.belief;
    const unit = units.get(link.id) ?? (view.units ? "bit/s" : "");
    const traffic = quiet ? undefined : link.traffic;
    const bounded = link.atLeast == null;
    const use = bounded && traffic != null ? traffic / median : undefined;
    // A link on which Headroom leaves a wide margin is full too, once its flows use all that it grants.
    const full = use != null && (use >= FULL || (link.price > 0 && use * median >= FULL * link.load && use > 0.5));
    const doubt = bounded ? (high - low) / 2 / median : Infinity;
    return { link, unit, traffic, use, full, doubt, capacity: bounded ? estimate(link.belief, doubt, unit) : `at least ${rate(link.atLeast, unit)}` };
  });
}

/**
 * A wide band is lopsided, so it is given by its ends.
 * @param {Belief} belief
 * @param {number} doubt
 * @param {string} unit
 */
function estimate({ low, median, high }, doubt, unit) {
  return doubt <= 0.25 ? `${rate(median, unit)} ${margin(doubt)}` : `between ${rate(low, unit)} and ${rate(high, unit)}`;
}

/** @param {number} doubt */
export const margin = (doubt) => `±\u00a0${Number((100 * doubt).toPrecision(2))}%`;

/**
 * Whether a link's name, or that of one of its nodes, holds a text in lower case.
 * @param {Link} link
 * @param {string} wanted
 */
export const isNamed = (link, wanted) => [link.id, link.from, link.to].some((name) => name?.toLowerCase().includes(wanted));
