"""Times igraph on the links of an N-Triples file, and prints its seconds and scores as JSON. Run by rankings.ts."""

import json
import statistics
import sys
import time
from collections.abc import Callable

import igraph


def read(path: str) -> tuple[list[str], list[tuple[int, int]]]:
    """Reads what `clew export` writes: one triple a line, with single spaces between its terms."""
    ids: dict[str, int] = {}
    links: list[tuple[int, int]] = []
    with open(path, encoding="utf-8", newline="\n") as lines:
        for line in lines:
            subject, _, rest = line.split(" ", 2)
            source = ids.setdefault(subject, len(ids))
            if not rest.startswith(('"', "<<")):
                links.append((source, ids.setdefault(rest.split(" ", 1)[0], len(ids))))
    return [term.strip("<>").encode("ascii", "backslashreplace").decode("unicode_escape") for term in ids], links


def timed(names: list[str], runs: int, compute: Callable[[], list[float]]) -> dict[str, object]:
    seconds: list[float] = []
    for _ in range(runs):
        start = time.perf_counter()
        scores = compute()
        seconds.append(time.perf_counter() - start)
    return {"seconds": statistics.median(seconds), "scores": dict(zip(names, scores))}


def main(path: str, pagerank_runs: int) -> None:
    names, links = read(path)
    graph = igraph.Graph(n=len(names), edges=links, directed=True)
    simple = graph.copy().simplify()
    pagerank = timed(names, pagerank_runs, lambda: graph.pagerank(damping=0.85))
    json.dump({"pagerank": pagerank, "betweenness": timed(names, 1, simple.betweenness)}, sys.stdout)


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
