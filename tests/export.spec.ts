/** What `clew export` writes opens in other programs, and in Clew. */

import { readFile } from "node:fs/promises";
import { clew, EX, expect, fromRoot, test } from "./support/index.js";
import { python } from "./support/programs.js";

const GRAPH = `@prefix : <${EX}> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
:rigi a :Peak ; rdfs:label "Rigi <Kulm> & \\"Co\\"" ; :height 1798 ; :slope 0.25 ; :motto "=1+1" ; :id "A", "B" .
:arth a :Village ; rdfs:label "Arth" ; :slope 0 ; :railway :rigi {| :km 8.6 |} ; :sees :rigi .`;
const RIGI = 'Rigi <Kulm> & "Co"';

const readBack = async (path: string) => JSON.parse(await python(fromRoot("tests/support/network.py"), path));

test("NetworkX reads the GraphML, with its numbers and qualifiers", async ({ save }, info) => {
  await clew("export", await save("g.ttl", GRAPH), "-o", info.outputPath("g.graphml"));
  const { nodes, edges } = await readBack(info.outputPath("g.graphml"));
  expect(nodes).toHaveLength(2);
  const rigi = { id: `${EX}rigi`, label: RIGI, category: "Peak", height: 1798, slope: 0.25, motto: "=1+1" };
  expect(nodes).toContainEqual({ ...rigi, "id 2": "A; B" });
  const ends = { source: `${EX}arth`, target: `${EX}rigi` };
  expect(edges).toEqual([
    { ...ends, label: "railway", km: 8.6 },
    { ...ends, label: "sees" },
  ]);
});

test("the tables have Gephi's headers, run no formula, and give the graph again", async ({ save }, info) => {
  const folder = info.outputPath("gephi");
  await clew("export", await save("g.ttl", GRAPH), "--to", "tables", "-o", folder);
  const { nodes, edges } = await readBack(folder);
  expect(nodes).toContainEqual(expect.objectContaining({ Id: `${EX}rigi`, Label: RIGI, motto: "'=1+1" }));
  const ends = { Source: `${EX}arth`, Target: `${EX}rigi`, Type: "Directed" };
  expect(edges[0]).toEqual({ ...ends, Label: "railway", Kind: "railway", km: "8.6" });
  expect(await clew("describe", folder, "Arth", "--tidy")).toMatch(/Village[\s\S]*railway +Rigi.* \(km: 8.6\)/);
  await expect(clew("export", folder, "--to", "tables", "-o", folder)).rejects.toThrow(/is an input/);
  await expect(clew("export", folder, "--to", "tables")).rejects.toThrow(/name a folder/);
});

test("the Turtle keeps the input's prefixes", async ({ save }, info) => {
  await clew("export", await save("g.ttl", GRAPH), "--tidy", "-o", info.outputPath("tidy.ttl"));
  expect(await readFile(info.outputPath("tidy.ttl"), "utf8")).toMatch(/:rigi a :Peak ;\n.*"1798"\^\^xsd:integer/s);
});
