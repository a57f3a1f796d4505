"""Times igraph, pyoxigraph or rete on an N-Triples file, and prints the seconds and the answer as JSON."""

import json
import multiprocessing
import sys
import time
from pathlib import Path

import igraph
import pyoxigraph
import rete_graph

# A query that takes rete longer counts as taking this long.
PATIENCE_SECONDS = 25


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


def query(path: str, queries: list[str]) -> list[dict[str, object]]:
    store = pyoxigraph.Store()
    store.bulk_load(path=path, lenient=True)
    runs: list[dict[str, object]] = []
    for text in queries:
        start = time.perf_counter()
        results = store.query(text)
        assert not isinstance(results, pyoxigraph.QueryTriples)
        written = results.serialize(format=pyoxigraph.QueryResultsFormat.JSON) or b""
        runs.append({"ms": 1000 * (time.perf_counter() - start), "json": written.decode()})
    return runs


def ask_rete(url: str, text: str) -> dict[str, object]:
    start = time.perf_counter()
    rows = rete_graph.open(url).query(text)
    took = time.perf_counter() - start
    assert isinstance(rows, list)
    bindings = [{name: {"value": term.value} for name, term in dict(row).items()} for row in rows]
    return {"ms": 1000 * took, "json": json.dumps({"results": {"bindings": bindings}})}


def ask_rete_afresh(url: str, text: str) -> dict[str, object]:
    with multiprocessing.Pool(1) as pool:
        try:
            return pool.apply_async(ask_rete, (url, text)).get(PATIENCE_SECONDS)
        except multiprocessing.TimeoutError:
            return {"ms": 1000 * PATIENCE_SECONDS}


def perform(work: str, path: str, other: str = "") -> object:
    match work:
        case "load":
            return load(path)
        case "query":
            return query(path, json.loads(Path(other).read_text()))
        case "rete-build":
            return Path(other).write_bytes(rete_graph.build(Path(path).read_text()))
        case "rete-query":
            return [ask_rete_afresh(path, text) for text in json.loads(Path(other).read_text())]
    return rank(work, path, int(other))


if __name__ == "__main__":
    json.dump(perform(*sys.argv[1:]), sys.stdout)
