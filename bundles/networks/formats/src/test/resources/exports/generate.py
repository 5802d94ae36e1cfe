#!/usr/bin/python3
"""Writes one small network with the real tools, into the current folder.

Needs Debian's python3-networkx, python3-igraph, python3-pydot, python3-pandas and graphviz.
A - B - C has capacities 10 and 40 and is the lightest route. A - C has 99 but weighs 5, and
C - D has no capacity.
"""
import json
import subprocess

import igraph
import networkx as nx
import numpy
import pandas

EDGES = [("A", "B", 10, 1), ("B", "C", 40, 1), ("A", "C", 99, 5), ("C", "D", None, 1)]


def dump(name: str, data: object) -> None:
    with open(name, "w") as out:
        json.dump(data, out)


g = nx.Graph()
for a, b, capacity, weight in EDGES:
    g.add_edge(a, b, weight=weight, **({"capacity": capacity} if capacity else {}))
nx.write_edgelist(g, "nx.edgelist")
nx.write_edgelist(g, "nx-comma.edgelist", delimiter=",")
nx.write_edgelist(g, "nx-bare.edgelist", data=False)
nx.write_edgelist(g, "nx-columns.edgelist", data=["weight", "capacity"])
nx.write_weighted_edgelist(g, "nx-weighted.edgelist")
nx.write_adjlist(g, "nx.adjlist")
nx.write_multiline_adjlist(g, "nx.multiline-adjlist")
nx.write_gml(g, "nx.gml")
nx.write_graphml(g, "nx.graphml")
nx.write_gexf(g, "nx.gexf")
nx.write_pajek(g, "nx.net")
nx.nx_pydot.write_dot(g, "nx.dot")
dump("nx-node-link.json", nx.node_link_data(g))
dump("nx-adjacency.json", nx.adjacency_data(g))
dump("nx-cytoscape.json", nx.cytoscape_data(g))
nx.to_pandas_edgelist(g).to_csv("pandas-edges.csv")
nx.to_pandas_edgelist(g).to_csv("pandas-nan.csv", index=False, na_rep="NaN")
nx.to_pandas_edgelist(g).to_json("pandas-records.json", orient="records")
line = g.edge_subgraph([("A", "B"), ("B", "C")])
nx.to_pandas_adjacency(line, weight="capacity").to_csv("pandas-matrix.csv")
numpy.savetxt("numpy-matrix.txt", nx.to_numpy_array(line, weight="capacity"))
pandas.DataFrame([[None, 1, 3]], index=["A"], columns=list("ABC")).to_csv("pandas-traffic.csv")
subprocess.run(["neato", "-Tdot", "-o", "graphviz.dot", "nx.dot"], check=True)

grid = nx.grid_2d_graph(1, 3)
nx.set_edge_attributes(grid, dict(zip(grid.edges, [10, 40])), "capacity")
nx.write_edgelist(grid, "grid.edgelist")
nx.write_edgelist(grid, "grid-bare.edgelist", data=False)
nx.write_adjlist(grid, "grid.adjlist")
nx.write_gml(grid, "grid.gml", stringizer=str)
nx.write_graphml(grid, "grid.graphml")
dump("grid.json", nx.node_link_data(grid))
nx.to_pandas_edgelist(grid).to_csv("grid.csv", index=False)

i = igraph.Graph.TupleList(
    [(a, b, capacity or float("nan"), weight) for a, b, capacity, weight in EDGES],
    edge_attrs=["capacity", "weight"])
i.write_gml("igraph.gml")
i.write_graphml("igraph.graphml")
i.write_dot("igraph.dot")
i.write_ncol("igraph.ncol")
i.write_lgl("igraph.lgl")
i.write_edgelist("igraph.edgelist")
i.write_adjacency("igraph-matrix.txt")
i.vs["id"] = i.vs["name"]
i.write_pajek("igraph.net")
