// Where each link is drawn, in a box of WIDTH by HEIGHT.

const WIDTH = 600;
const HEIGHT = 360;
const MARGIN = 24;
const MOST_NODES_TO_PLACE = 1500;

/** Gives {paths, nodes, width}: an SVG path for each link, the nodes' places, and a line width. */
export function layout(links, describedNodes) {
  if (!links.every((link) => link.from != null && link.to != null)) return tiles(links);
  const described = new Map(describedNodes.map((node) => [node.id, node]));
  const nodes = new Map(links.flatMap((link) => [link.from, link.to]).map((id) => [id, { id, ...described.get(id) }]));
  const edges = links.map((link) => [nodes.get(link.from), nodes.get(link.to)]);
  const all = [...nodes.values()];
  const loose = new Set(all.filter((node) => node.x == null));
  if (loose.size > all.length / 2) {
    if (all.length > MOST_NODES_TO_PLACE) return tiles(links);
    spring(all, edges);
  } else {
    between(loose, edges, all.find((node) => !loose.has(node)));
  }
  fit(all);
  return { paths: arcs(edges), nodes: all, width: Math.max(1.2, Math.min(5, 28 / Math.sqrt(links.length))) };
}

/** Links without endpoints have no map, so they stand in rows. */
function tiles(links) {
  const columns = Math.ceil(Math.sqrt((links.length * WIDTH) / HEIGHT / 2));
  const across = WIDTH / columns;
  const down = Math.min(across / 2, HEIGHT / Math.ceil(links.length / columns));
  const centre = (i) => ({ x: ((i % columns) + 0.5) * across, y: (Math.floor(i / columns) + 0.5) * down });
  return {
    paths: links.map((_, i) => `M${centre(i).x - 0.3 * across} ${centre(i).y}h${0.6 * across}`),
    nodes: links.map((link, i) => ({ ...centre(i), id: link.id, isLabel: true })),
    width: Math.min(12, 0.6 * down),
  };
}

/** Puts each node that lacks coordinates among its neighbours. */
function between(loose, edges, anchor) {
  loose.forEach((node) => Object.assign(node, { x: anchor.x, y: anchor.y }));
  for (let pass = 0; pass < 30; pass++) {
    for (const [node, other] of edges.flatMap(([a, b]) => [[a, b], [b, a]])) {
      if (loose.has(node)) Object.assign(node, { x: 0.6 * node.x + 0.4 * other.x, y: 0.6 * node.y + 0.4 * other.y });
    }
  }
}

/** Fruchterman and Reingold's layout, from a spiral so that it is the same each time. */
function spring(nodes, edges) {
  nodes.forEach((node, i) => Object.assign(node, { x: Math.sqrt(i) * Math.cos(2.4 * i), y: Math.sqrt(i) * Math.sin(2.4 * i) }));
  const passes = nodes.length > 300 ? 60 : 300;
  for (let pass = 0; pass < passes; pass++) {
    nodes.forEach((node) => Object.assign(node, { dx: -0.05 * node.x, dy: -0.1 * node.y }));
    nodes.forEach((a, i) => {
      for (let j = 0; j < i; j++) push(a, nodes[j], (squared) => 1 / squared);
    });
    edges.forEach(([a, b]) => push(a, b, (squared) => -Math.sqrt(squared)));
    const limit = (Math.sqrt(nodes.length) / 4) * (1 - pass / passes) ** 2;
    for (const node of nodes) {
      const share = Math.min(1, limit / Math.hypot(node.dx, node.dy));
      node.x += share * node.dx;
      node.y += share * node.dy;
    }
  }
}

function push(a, b, strength) {
  const [x, y] = [a.x - b.x, a.y - b.y];
  const force = strength(x * x + y * y + 1e-6);
  a.dx += force * x;
  a.dy += force * y;
  b.dx -= force * x;
  b.dy -= force * y;
}

function fit(nodes) {
  for (const [axis, near, far] of [["x", MARGIN * 2, WIDTH - MARGIN * 2], ["y", HEIGHT - MARGIN / 2, MARGIN]]) {
    const low = nodes.reduce((least, node) => Math.min(least, node[axis]), Infinity);
    const high = nodes.reduce((most, node) => Math.max(most, node[axis]), -Infinity);
    nodes.forEach((node) => (node[axis] = near + (far - near) * (high > low ? (node[axis] - low) / (high - low) : 0.5)));
  }
}

/** Links between the same two nodes bend apart, so that each can be seen and clicked. */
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
