/** Every query that Clew writes gives Clew's own numbers in other stores, and in Clew. */

import { writeFile } from "node:fs/promises";
import type { wire } from "../packages/js/src/clew.js";
import { AIRPORTS, GALLERY } from "./support/graphs.js";
import { clew, EX, expect, fromRoot, test } from "./support/index.js";
import { python } from "./support/programs.js";

async function inEachStore(graph: string, queries: string[]): Promise<[string, string[][][]][]> {
  await Promise.all([writeFile(`${graph}.json`, JSON.stringify(queries)), clew("build", graph, "-o", `${graph}.clew`)]);
  const own = [];
  for (const query of queries) {
    const { head, results }: wire.QueryResults = JSON.parse(await clew("query", `${graph}.clew`, query, "--json"));
    own.push(results?.bindings.map((row) => head.vars?.map((name) => row[name]?.value)));
  }
  return Object.entries({
    Clew: own,
    ...JSON.parse(await python(fromRoot("tests/support/count.py"), graph, `${graph}.json`)),
  });
}

const pad = (number: number, width = 2) => `${number < 0 ? "-" : ""}${String(Math.abs(number)).padStart(width, "0")}`;

/** Each type of time, with and without zones, before year 1 too, among ill-typed values and other types. */
function work(n: number): string {
  const [year, month, day] = [1840 + ((n * 7) % 23), pad(1 + (n % 12)), pad(1 + (n % 28))];
  const pick = (...values: string[]) => values[n % values.length];
  const zone = pick("", "Z", "+14:00", "-11:00", "");
  const facts = {
    year: `"${year}"^^xsd:gYear`,
    ancient: pick(`"${pad(-400 + 9 * n, 4)}"^^xsd:gYear`, `"${pad(-400 + 9 * n, 4)}-${month}-${day}"^^xsd:date`),
    made: pick(
      `"${year}-${month}-${day}${zone}"^^xsd:date`,
      `"${year}-${month}"^^xsd:gYearMonth`,
      `"${year}-${month}-${day}T23:30:00.25${zone}"^^xsd:dateTime`,
      `"${year}"^^xsd:gYear`,
    ),
    seen: `"2020-${month}-${day}"^^xsd:date`,
    published: `"${pick(`${year}`, `${year}-${month}-${day}`, `${year}-${month}-${day}T10:15${zone}`)}"^^schema:Date`,
    took: pick(`"P${n}M"^^xsd:yearMonthDuration`, `"P${30 * n}DT1.5S"^^xsd:dayTimeDuration`, `"-P${n}D"^^xsd:duration`),
    size: pick(`${n}`, `${n}.5`, `${n}.25e0`),
    note: pick(`"Café ${n % 4}"`, `"cafe"@en`, `"AB-${pad(n)}"`),
    by: `:maker${n % 5}`,
  };
  const strays = {
    made: pick(`"1850-02-30"^^xsd:date`, `"${year}"`),
    published: `"soon"^^schema:Date`,
    size: pick(`"${n}"`, `"NaN"^^xsd:double`),
  };
  const said = Object.entries(n % 17 ? facts : { ...facts, ...strays }).map(
    ([property, value]) => `:${property} ${value}`,
  );
  return `:work${n} a :${pick("Print", "Painting")}, :Work ; ${said.join(" ; ")} .`;
}

const GRAPH = `@prefix : <${EX}> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> . @prefix schema: <http://schema.org/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
:Print rdfs:subClassOf :Work . :Painting rdfs:subClassOf :Work .
${[0, 1, 2, 3, 4].map((n) => `:maker${n} a :Maker ; rdfs:label "${n < 2 ? "Zoë" : "Max"} ${n}" .`).join("\n")}
${Array.from({ length: 72 }, (_, n) => work(n)).join("\n")}`;

const CHARTS = [
  ...["sub", "out", "in", "sub :Work sub", "sub :Work out :by object", "in :by subject", "out :by values"],
  ...["year", "ancient", "made", "seen", "published", "size", "note"].map((name) => `out :${name} values`),
  ...[
    "between :made 1845-03-02 1855-07-01 sub",
    "-- between :ancient -0200-01-01 0100-06-01 sub",
    "between :size 5 30 sub",
  ],
  ...["out :note values --text CAFE", "out :by values --text zoe", "out :by values --text nobody"],
];

test("charts, tables and patterns give their counts in rdflib, Oxigraph and Clew", async ({ save }) => {
  const graph = await save("graph.ttl", GRAPH);
  const ask = async (command: string, words: string) =>
    JSON.parse(await clew(command, graph, "--json", ...words.split(" ")));
  const charts: wire.Chart[] = await Promise.all(CHARTS.map((words) => ask("chart", words)));
  const { patterns }: wire.Patterns = await ask("patterns", "--min-support 8 --max-length 2 --class :Work");
  const mined = patterns.filter(({ length, id }) => length === 1 || id % 97 === 0);
  const table: wire.Members = await ask("members", "between :published 1845-01-01 1850-01-01");
  const queries = [...charts, ...mined, table].map(({ sparql }) => sparql);

  const ranged = mined.flatMap(({ definition }) => definition?.match(/(?<=org\/)\w+(?=","within")/g) ?? []);
  expect([...new Set(ranged)].sort()).toEqual(["ancient", "made", "published", "seen", "size", "took", "year"]);
  expect(charts[CHARTS.indexOf("out :published values")]?.isHistogram).toBe(true);
  expect(charts.slice(-3).map(({ bars }) => bars.length)).toEqual([5, 2, 0]);

  for (const [store, results] of await inEachStore(graph, queries)) {
    const check = (at: number) => `${store} on\n${queries[at]}`;
    charts.forEach(({ bars }, at) => {
      const text = (category: string) => category.match(/^"(.*)"/)?.[1] ?? category;
      const drawn = bars.filter(({ count }) => count > 0).map(({ category, count }) => [text(category), `${count}`]);
      expect.soft(results[at]?.sort(), check(at)).toEqual(drawn.sort());
    });
    [...mined.map(({ support }) => support), table.count].forEach((count, after) => {
      const at = charts.length + after;
      expect.soft(new Set(results[at]?.map((row) => row[0])).size, check(at)).toBe(count);
    });
  }
});

test("steps through a hierarchy, parts and measures give their figures in rdflib, Oxigraph and Clew", async ({
  save,
}) => {
  const graph = await save("graph.ttl", `${GALLERY}\n${AIRPORTS}`);
  const ask = async (words: string): Promise<wire.Chart> =>
    JSON.parse(await clew("chart", graph, "--json", ...words.split(" ")));
  const counted = await Promise.all(
    ["under :route :a1 out", "of :creator :w0 in", "box 10 20 30 50 out :runways values"].map(ask),
  );
  const split = await Promise.all(
    ["sub :Work out :subject values --by :creator", "out :acquired values --via :creator --by :gender"].map(ask),
  );
  const measured = await Promise.all(
    ["sum", "mean", "median", "min", "max"].map((figure) => ask(`out :subject values --measure ${figure} :acquired`)),
  );
  const text = (category: string) => category.match(/^"(.*)"/)?.[1] ?? category;
  const drawn = ({ bars }: wire.Chart) => bars.filter(({ count }) => count > 0);
  const cases = [
    ...counted.map((chart) => [chart.sparql, drawn(chart).map((bar) => [bar.category, bar.count])] as const),
    ...split.map((chart) => {
      const parts = drawn(chart).flatMap((bar) => (bar.parts ?? []).map((it) => [bar.category, it.category, it.count]));
      return [chart.partsSparql, parts] as const;
    }),
    ...measured.map((chart) => [chart.measureSparql, drawn(chart).map((bar) => [bar.category, bar.value])] as const),
  ];
  const queries = cases.map(([query]) => query ?? "");
  const plain = (rows: readonly unknown[][]) =>
    rows.map((row) => `${row.slice(0, -1).map((cell) => text(`${cell}`))} ${Number(row.at(-1)).toFixed(6)}`).sort();
  for (const [store, results] of await inEachStore(graph, queries)) {
    cases.forEach(([query, rows], at) => {
      expect(rows.length).toBeGreaterThan(0);
      expect.soft(plain(results[at] ?? []), `${store} on\n${query}`).toEqual(plain(rows));
    });
  }
});
