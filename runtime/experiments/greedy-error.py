#!/usr/bin/env python3
"""Writes greedy-error.yaml and its networks into the current folder; see docs/method.md.

The experiment varies what the paper leaves open, to see what moves greedy's rate error.
"""
import json
import random
from collections.abc import Callable

Edges = list[tuple[int, ...]]


def mesh(rng: random.Random, nodes: int) -> Edges:
    """A random tree over the nodes, with random edges added until there are 48."""
    edges: set[tuple[int, ...]] = {(rng.randrange(node), node) for node in range(1, nodes)}
    while len(edges) < 48:
        edges.add(tuple(sorted(rng.sample(range(nodes), 2))))
    return sorted(edges)


def grid() -> Edges:
    """Five rows of six nodes, less one edge."""
    across: Edges = [(n, n + 1) for n in range(30) if n % 6 < 5]
    return (across + [(n, n + 6) for n in range(24)])[1:]


def routes(edges: Edges) -> list[list[str]]:
    """A shortest route between each two nodes that are not neighbours."""
    found = []
    for source in sorted({node for edge in edges for node in edge}):
        paths: dict[int, list[str]] = {source: []}
        queue = [source]
        for node in queue:
            for link, edge in enumerate(edges):
                if node in edge and sum(edge) - node not in paths:
                    paths[sum(edge) - node] = paths[node] + [f"l{link}"]
                    queue.append(sum(edge) - node)
        found += [path for path in paths.values() if len(path) > 1]
    return found


def network(name: str, edges: Edges, weight: Callable[[random.Random], float]) -> dict[str, str]:
    chosen = random.Random(1).choices(routes(edges), k=800)
    rng = random.Random(2)
    flows = [{"id": f"f{i}", "route": r, "weight": weight(rng)} for i, r in enumerate(chosen)]
    with open(name + ".json", "w") as out:
        json.dump({"links": [{"id": f"l{i}"} for i in range(48)], "flows": flows}, out)
    print(f"{name}: {sum(map(len, chosen)) / 800:.1f} hops")
    return {"label": name, "network": name + ".json"}


def usual(rng: random.Random) -> float:
    return rng.uniform(0.5, 1.5)


MESH = mesh(random.Random(1), 38)
PAPER_STEP = {"solver": "dual:step=paper"}
cases = [
    {"label": "as reproduce"},
    *({"label": kind, "feedback": kind} for kind in ("all", "sparse", "biased", "witness")),
    {"label": "printed step", **PAPER_STEP},
    network("mesh", MESH, usual),
    network("tree", mesh(random.Random(1), 49), usual),
    network("grid", grid(), usual),
    network("mesh-weights-0-to-1", MESH, lambda rng: 1 - rng.random()),
    network("mesh-weights-0.1-to-10", MESH, lambda rng: 10 ** rng.uniform(-1, 1)),
    {**network("mesh-weights-times-3-printed-step", MESH, lambda rng: 3 * usual(rng)), **PAPER_STEP},
    {**network("mesh-weights-times-10-printed-step", MESH, lambda rng: 10 * usual(rng)), **PAPER_STEP},
]
with open("greedy-error.yaml", "w") as out:
    settings = {"solver": "dual", "inference": "ep"}
    arms = ["greedy", "mean-field:gamma=0.995"]
    json.dump({"settings": settings, "sweep": {"case": cases}, "arms": arms}, out, indent=1)
