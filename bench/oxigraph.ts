/**
 * Clew beside Oxigraph's wasm build, in Chromium: the first screen, opening a file, paths and exact charts.
 * It needs a binary with the page inside, from `cargo xtask build`.
 *
 *     npx tsx bench/oxigraph.ts FILE
 */

import { cp, mkdtemp, readFile, rm, stat, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";
import type * as Api from "../crates/clew-js/src/clew.js";
import { Host } from "../tests/support/host.js";
import { clew, fromRoot } from "../tests/support/programs.js";
import { inChromium, peakMegabytes, quantile, seeded } from "./support.js";

const QUESTIONS = 15;
const WARM_UPS = 150;
const OPENINGS = 3;

interface Store {
  load(data: Uint8Array, options: object): void;
  query(sparql: string): Map<string, { value: string }>[];
}

declare global {
  var sides: { clew: typeof Api; Store: new () => Store; bytes: Uint8Array<ArrayBuffer> };
  var opened: { graph: Api.Graph; store: Store };
}

const BENCH_PAGE = `<!doctype html><link rel="icon" href="data:,"><script type="module">
  import * as clew from "./clew.js";
  import init, { Store } from "./oxigraph/web.js";
  await init();
  globalThis.opened = {};
  globalThis.sides = { clew, Store, bytes: await (await fetch("graph.nt")).bytes() };
</script>`;

async function visit(page: Page, host: Host): Promise<void> {
  await page.goto(`${host.url}bench.html`);
  await page.waitForFunction(() => globalThis.sides);
}

/** Each gives the milliseconds from having the file's bytes to being ready for a question. */
const openers = {
  clew: async () => {
    const [file, start] = [new File([sides.bytes], "graph.nt"), performance.now()];
    opened.graph = await sides.clew.open(file);
    return performance.now() - start;
  },
  oxigraph: async () => {
    const start = performance.now();
    opened.store = new sides.Store();
    opened.store.load(sides.bytes, { format: "application/n-triples", lenient: true, no_transaction: true });
    return performance.now() - start;
  },
};

function report(work: string, pairs: number[][]): void {
  const [ours, theirs] = [0, 1].map((side) =>
    quantile(
      pairs.map((pair) => pair[side] ?? 0),
      0.5,
    ).toFixed(1),
  );
  const ratios = pairs.map(([ours = 0, theirs = 0]) => theirs / ours);
  const [least, median, most] = [0, 0.5, 1].map((share) => quantile(ratios, share).toFixed(1));
  console.log(`${work}: Clew ${ours}, Oxigraph ${theirs}; ratio ${median} (${least} to ${most}), n = ${pairs.length}`);
}

async function firstScreen(host: Host): Promise<void> {
  await inChromium(async (page) => {
    await page.goto(host.url);
    await page.getByRole("heading", { name: "Best connected" }).waitFor();
    await page.waitForLoadState("networkidle");
  });
  const sizes = host.log.map(({ url, body }) => ({ url, kB: gzipSync(body, { level: 9 }).length / 1000 }));
  const total = sizes.reduce((sum, { kB }) => sum + kB, 0);
  const large = sizes.filter(({ kB }) => kB > 20).map(({ url, kB }) => `${url.split("/").pop()} ${kB.toFixed(0)}`);
  console.log(`first screen: ${sizes.length} requests, ${total.toFixed(0)} kB gzipped (${large.join(", ")})`);
}

/** Every opening has a browser of its own, so that its peak memory is its own. */
async function opening(host: Host): Promise<void> {
  const once = (opener: () => Promise<number>) =>
    inChromium(async (page, browser) => {
      await visit(page, host);
      const before = await peakMegabytes(browser);
      return { ms: await page.evaluate(opener), megabytes: (await peakMegabytes(browser)) - before };
    });
  const runs = [];
  for (let run = 0; run < OPENINGS; run++) runs.push([await once(openers.clew), await once(openers.oxigraph)]);
  report(
    "open, ms",
    runs.map((run) => run.map(({ ms }) => ms)),
  );
  report(
    "open, MB of peak memory added",
    runs.map((run) => run.map(({ megabytes }) => megabytes)),
  );
}

/** One query for each length and each choice of directions, which is how SPARQL says "either way". */
function pathsQuery(from: string, to: string): string {
  const forms = [1, 2, 3].flatMap((length) => {
    const inner = ["?x", "?y"].slice(0, length - 1);
    const nodes = [`<${from}>`, ...inner, `<${to}>`];
    const tests = inner.map((node) => `FILTER(!isLiteral(${node}) && ${node} NOT IN (<${from}>, <${to}>))`);
    return Array.from({ length: 2 ** length }, (_, ways) => {
      const link = (at: number) => [nodes[at + ((ways >> at) & 1)], `?p${at}`, nodes[at + 1 - ((ways >> at) & 1)]];
      const links = Array.from({ length }, (_, at) => `${link(at).join(" ")} .`);
      return `{ ${links.join(" ")} ${tests.join(" ")} ${length === 3 ? "FILTER(?x != ?y)" : ""} }`;
    });
  });
  return `SELECT * { ${forms.join(" UNION ")} }`;
}

async function paths(page: Page, triples: string): Promise<void> {
  const [subjects, random] = [triples.match(/^<[^>]*(?=> <[^>]*> <)/gm) ?? [], seeded(1)];
  const pick = () => subjects[Math.floor(random() * subjects.length)]?.slice(1) ?? "";
  const pairs: number[][] = [];
  for (let round = 0; pairs.length < QUESTIONS; round++) {
    const [from, to] = [pick(), pick()];
    if (from === to) continue;
    const sparql = round < WARM_UPS ? "" : pathsQuery(from, to);
    const times = await page.evaluate(
      async ({ entities, sparql }) => {
        const start = performance.now();
        const { pathCount } = await opened.graph.paths({ entities, maxLength: 3 });
        const between = performance.now();
        const rows = sparql ? opened.store.query(sparql).length : pathCount;
        if (rows !== pathCount) throw new Error(`${entities}: Clew has ${pathCount} paths, and Oxigraph ${rows}`);
        return [between - start, performance.now() - between];
      },
      { entities: [from, to], sparql },
    );
    if (sparql) pairs.push(times);
  }
  report("length-3 paths, ms", pairs);
  console.log(`  Clew's slowest: ${Math.max(...pairs.map(([ours = 0]) => ours)).toFixed(1)} ms`);
}

/** Random explorations, with larger bars likelier. Oxigraph runs each chart's own SPARQL. */
async function charts(page: Page): Promise<void> {
  const [random, asked, pairs] = [seeded(2), new Set<string>(), [] as number[][]];
  let steps: string[][] = [];
  for (let round = 0; pairs.length < QUESTIONS && round < 20 * WARM_UPS; round++) {
    const after = ({ out: "object", in: "subject" } as const)[steps.at(-1)?.[0] as "out" | "in"];
    const expansion = after ?? (["sub", "out", "in"] as const)[Math.floor(random() * 3)];
    const isTimed = round >= WARM_UPS && !asked.has(`${steps} ${expansion}`);
    asked.add(`${steps} ${expansion}`);
    const { bars, times } = await page.evaluate(
      async ({ steps, expansion, isTimed }) => {
        const start = performance.now();
        const { bars, sparql } = await opened.graph.chart({ steps, expansion, engine: "exact" });
        const between = performance.now();
        const rows = isTimed ? opened.store.query(sparql) : [];
        const times = [between - start, performance.now() - between];
        const theirs = rows.map((row) => `${row.get("category")?.value} ${row.get("count")?.value}`).sort();
        const ours = bars.map((bar) => `${bar.category} ${bar.count}`).sort();
        if (isTimed && `${ours}` !== `${theirs}`) throw new Error(`the charts differ: ${steps} ${expansion}`);
        return { bars, times };
      },
      { steps, expansion, isTimed },
    );
    if (isTimed && bars.length > 0) pairs.push(times);
    let left = random() * bars.reduce((sum, bar) => sum + bar.count, 0);
    const bar = bars.find(({ count }) => {
      left -= count;
      return left < 0;
    });
    steps = bar && steps.length < 3 ? [...steps, [expansion, bar.category]] : [];
  }
  report("exact charts, ms", pairs);
}

const [file] = process.argv.slice(2);
if (!file) throw new Error("Name an RDF file: npx tsx bench/oxigraph.ts FILE");
const folder = await mkdtemp(join(tmpdir(), "clew-bench-"));
const [index, site] = [join(folder, "graph.clew"), join(folder, "site")];
const { triples } = JSON.parse(await clew("build", file, "-o", index, "--json"));
console.log(`index: ${((await stat(index)).size / triples).toFixed(2)} bytes for each of ${triples} triples`);
await clew("site", index, "-o", site);
await writeFile(join(site, "graph.nt"), await clew("export", index));
await writeFile(join(site, "bench.html"), BENCH_PAGE);
await cp(fromRoot("node_modules/oxigraph"), join(site, "oxigraph"), { recursive: true });
const host = await Host.start(site);
try {
  await firstScreen(host);
  await opening(host);
  await inChromium(async (page) => {
    await visit(page, host);
    for (const opener of Object.values(openers)) await page.evaluate(opener);
    await paths(page, await readFile(join(site, "graph.nt"), "utf8"));
    await charts(page);
  });
} finally {
  host.stop();
  await rm(folder, { recursive: true });
}
