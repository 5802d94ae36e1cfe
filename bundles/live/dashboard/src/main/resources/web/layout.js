// Where each link is drawn, in a box of WIDTH by HEIGHT.

const WIDTH = 600;
const HEIGHT = 360;
const MARGIN = 24;

/**
 * An SVG path for each link, the nodes' places, a line width and the view box.
 * @param {Link[]} links
 * @param {Place[]} places
 * @returns {{paths: string[], nodes: (Place & {isLabel?: boolean})[], width: number, box: string}}
 */
export function layout(links, places) {
  if (!links.every((link) => link.from != null && link.to != null)) return tiles(links);
  const nodes = new Map(places.map((node) => [node.id, { ...node }]));
  const edges = links.map((link) => [link.from, link.to].flatMap((id) => nodes.get(id ?? "") ?? []));
  const all = [...new Set(edges.flat())];
  fit(all);
  return { paths: arcs(edges), nodes: all, box: `0 0 ${WIDTH} ${HEIGHT}`, width: Math.max(1.2, Math.min(5, 28 / Math.sqrt(links.length))) };
}

/**
 * Links without endpoints have no map, so they stand in rows.
 * @param {Link[]} links
 */
function tiles(links) {
  const columns = Math.ceil(Math.sqrt((links.length * WIDTH) / HEIGHT / 2));
  const across = WIDTH / columns;
  const down = Math.min(60, across / 2, HEIGHT / Math.ceil(links.length / columns));
  /** @param {number} i */
  const centre = (i) => ({ x: ((i % columns) + 0.5) * across, y: (Math.floor(i / columns) + 0.5) * down });
  return {
    paths: links.map((_, i) => `M${centre(i).x - 0.3 * across} ${centre(i).y}h${0.6 * across}`),
    nodes: links.map((link, i) => ({ ...centre(i), id: link.id, isLabel: true })),
    box: `0 0 ${WIDTH} ${down * Math.ceil(links.length / columns)}`,
    width: Math.min(12, 0.6 * down),
  };
}

/** @param {Place[]} nodes */
function fit(nodes) {
  /** @type {["x" | "y", number, number][]} */
  const axes = [["x", MARGIN * 2, WIDTH - MARGIN * 2], ["y", HEIGHT - MARGIN / 2, MARGIN]];
  for (const [axis, near, far] of axes) {
    const low = nodes.reduce((least, node) => Math.min(least, node[axis]), Infinity);
    const high = nodes.reduce((most, node) => Math.max(most, node[axis]), -Infinity);
    nodes.forEach((node) => (node[axis] = near + (far - near) * (high > low ? (node[axis] - low) / (high - low) : 0.5)));
  }
}

/**
 * Links between the same two nodes bend apart, so that each can be seen and clicked.
 * @param {Place[][]} edges
 */
function arcs(edges) {
  const seen = new Map();
  return edges.map((edge) => {
    const [a, b] = edge[0].id < edge[1].id ? edge : [edge[1], edge[0]];
    const key = JSON.stringify([a.id, b.id]);
    const rank = seen.get(key) ?? 0;
    seen.set(key, rank + 1);
    const bend = (12 * Math.ceil(rank / 2) * (-1) ** rank) / (Math.hypot(b.x - a.x, b.y - a.y) || 1);
    return `M${a.x} ${a.y}Q${(a.x + b.x) / 2 + bend * (b.y - a.y)} ${(a.y + b.y) / 2 - bend * (b.x - a.x)} ${b.x} ${b.y}`;
  });
}
