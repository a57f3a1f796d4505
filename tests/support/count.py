"""Runs SPARQL in two independent stores: count.py GRAPH.ttl QUERIES.json prints each store's rows for each query."""

from __future__ import annotations

import json
import logging
import sys
import warnings
from pathlib import Path

import pyoxigraph
import rdflib


def main(graph: Path, queries: list[str]) -> None:
    # rdflib remarks on each ill-typed value, and the graph has them on purpose.
    logging.disable(logging.CRITICAL)
    warnings.simplefilter("ignore")
    first = rdflib.Graph().parse(graph)
    second = pyoxigraph.Store()
    second.load(path=graph)
    in_rdflib, in_oxigraph = [], []
    for query in queries:
        # Where there is nothing to group, rdflib gives one empty row.
        in_rdflib.append([[str(term) for term in row] for row in first.query(query) if row[0] is not None])
        in_oxigraph.append([[term and term.value for term in row] for row in second.query(query)])
    json.dump({"rdflib": in_rdflib, "Oxigraph": in_oxigraph}, sys.stdout)


if __name__ == "__main__":
    main(Path(sys.argv[1]), json.loads(Path(sys.argv[2]).read_text()))
