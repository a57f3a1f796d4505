/** Writes the demo graph, as Turtle, to the file named on the command line. */

import { renameSync, writeFileSync } from "node:fs";
import { addCalendars, addCurrencies, addLanguages } from "./culture.js";
import { addPlaces } from "./places.js";
import { Turtle } from "./turtle.js";
import { addVocabulary } from "./vocabulary.js";

const output = process.argv[2];
if (!output) throw new Error("Name the file to write: tsx demo/generate.ts world.ttl");

const graph = new Turtle();
for (const add of [addVocabulary, addPlaces, addLanguages, addCalendars, addCurrencies]) add(graph);
writeFileSync(`${output}.partial`, graph.toString());
renameSync(`${output}.partial`, output);
console.log(`Wrote ${graph.size.toLocaleString("en")} triples to ${output}`);
