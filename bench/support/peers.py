"""Times igraph or pyoxigraph on an N-Triples file, and prints the seconds and the answer as JSON."""

import json
import sys
import time

import igraph
import pyoxigraph


def read_links(path: str) -> tuple[list[str], list[tuple[int, int]]]:
    ids: dict[str, int] = {}
    links: list[tuple[int, int]] = []

    def number(node: pyoxigraph.NamedNode | pyoxigraph.BlankNode) -> int:
        name = node.value if isinstance(node, pyoxigraph.NamedNode) else f"_:{node.value}"
        return ids.setdefault(name, len(ids))

    for quad in pyoxigraph.parse(path=path, lenient=True):
        if isinstance(quad.subject, pyoxigraph.NamedNode | pyoxigraph.BlankNode):
            source = number(quad.subject)
            if isinstance(quad.object, pyoxigraph.NamedNode | pyoxigraph.BlankNode):
                links.append((source, number(quad.object)))
    return list(ids), links


def rank(metric: str, path: str, runs: int) -> dict[str, object]:
    names, links = read_links(path)
    graph = igraph.Graph(n=len(names), edges=links, directed=True)
    compute = graph.pagerank if metric == "pagerank" else graph.simplify().betweenness
    seconds: list[float] = []
    for _ in range(runs):
        start = time.perf_counter()
        scores = compute()
        seconds.append(time.perf_counter() - start)
    return {"seconds": seconds, "scores": dict(zip(names, scores, strict=True))}


def load(path: str) -> dict[str, object]:
    start = time.perf_counter()
    store = pyoxigraph.Store()
    store.bulk_load(path=path, lenient=True)
    return {"seconds": time.perf_counter() - start, "triples": len(store)}


if __name__ == "__main__":
    work, path, *rest = sys.argv[1:]
    json.dump(load(path) if work == "load" else rank(work, path, int(rest[0])), sys.stdout)
