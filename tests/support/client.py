"""Asks a SPARQL endpoint through rdflib's store: client.py URL prints what it gets by each method and format."""

import json
import sys

from rdflib import RDFS, Graph, URIRef
from rdflib.plugins.stores.sparqlstore import SPARQLStore

found = []
for method, form in [("GET", "xml"), ("POST", "json"), ("POST_FORM", "xml"), ("GET", "csv"), ("GET", "tsv")]:
    store = SPARQLStore(sys.argv[1], method=method, returnFormat=form, context_aware=False)
    found.append(str(Graph(store).value(URIRef("http://example.org/ada"), RDFS.label)))
graph = Graph(SPARQLStore(sys.argv[1], context_aware=False))
found += [len(graph), graph.query("ASK { ?s ?p 1 }").askAnswer, len(graph.query("DESCRIBE <http://example.org/london>"))]
json.dump(found, sys.stdout)
