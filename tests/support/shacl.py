"""Validates a graph with pySHACL: shacl.py GRAPH SHAPES prints each node and property that it flags."""

import json
import logging
import sys

import pyshacl
import rdflib

# rdflib remarks on each ill-typed value, and the graph has them on purpose.
logging.disable(logging.WARNING)
graph, shapes = (rdflib.Graph().parse(path) for path in sys.argv[1:])
report = pyshacl.validate(graph, shacl_graph=shapes, advanced=True)[1]
flagged = {
    f"{node} {report.value(result, rdflib.SH.resultPath)}" for result, node in report.subject_objects(rdflib.SH.focusNode)
}
json.dump(sorted(flagged), sys.stdout)
