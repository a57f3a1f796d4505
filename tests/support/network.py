"""Reads a graph as network tools do: network.py FILE.graphml or FOLDER prints its nodes and edges."""

import csv
import json
import sys
from pathlib import Path

import networkx

path = Path(sys.argv[1])
if path.is_dir():
    tables = [(path / name).read_text("utf-8-sig").splitlines(True) for name in ("nodes.csv", "edges.csv")]
    nodes, edges = (list(csv.DictReader(table)) for table in tables)
else:
    graph = networkx.read_graphml(path)
    nodes = [{"id": node, **data} for node, data in graph.nodes(data=True)]
    edges = [{"source": source, "target": target, **data} for source, target, data in graph.edges(data=True)]
json.dump({"nodes": nodes, "edges": edges}, sys.stdout)
