/** Clew beside Oxigraph's wasm build, in Chromium: opening a file, paths and exact charts. */

import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import type * as Api from "../../packages/js/src/clew.js";
import type { Host } from "../../tests/support/host.js";
import { inChromium, peakMegabytes, restartPeak } from "../support/browser.js";
import { compare, repeated, seeded } from "../support/figures.js";
import { besideOxigraph, openers, visit } from "../support/side-by-side.js";
import { nTriples, type Subject } from "../support/subject.js";

const QUESTIONS = 41;
const WARM_UPS = 150;
const OPENINGS = 5;

/** Every opening has a browser of its own, so that its peak memory is its own. */
async function opening(host: Host): Promise<void> {
  const once = (opener: () => Promise<number>) =>
    inChromium(async (page, browser) => {
      await visit(page, host);
      // What fetching the file left behind would otherwise be counted as room that is already there.
      await page.requestGC();
      await page.waitForTimeout(500);
      const before = await restartPeak(browser);
      return { ms: await page.evaluate(opener), megabytes: (await peakMegabytes(browser)) - before };
    });
  const runs = await repeated(OPENINGS, async () => [await once(openers.clew), await once(openers.oxigraph)]);
  compare(
    "open, ms",
    "Oxigraph",
    runs.map((run) => run.map(({ ms }) => ms)),
  );
  compare(
    "open, MB of peak memory added",
    "Oxigraph",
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
  compare("length-3 paths, ms", "Oxigraph", pairs);
}

type Question = Api.Options<"chart">;

/** The distinct charts of random explorations, with larger bars likelier, in random order. */
async function explorations(page: Page): Promise<Question[]> {
  const [random, found] = [seeded(2), new Map<string, [number, Question]>()];
  // A graph of its own, so that the one that is timed has seen no question.
  const scout = await page.evaluateHandle(() => sides.clew.open(new File([sides.bytes], "graph.nt")));
  let steps: string[][] = [];
  for (let round = 0; found.size < WARM_UPS + QUESTIONS && round < 20 * WARM_UPS; round++) {
    const after = ({ out: "object", in: "subject" } as const)[steps.at(-1)?.[0] as "out" | "in"];
    const expansion = after ?? (["sub", "out", "in"] as const)[Math.floor(random() * 3)];
    const question: Question = { steps, expansion, engine: "exact" };
    const { bars } = await scout.evaluate((graph, question) => graph.chart(question), question);
    if (bars.length > 0) found.set(`${steps} ${expansion}`, [random(), question]);
    let left = random() * bars.reduce((sum, bar) => sum + bar.count, 0);
    const bar = bars.find(({ count }) => {
      left -= count;
      return left < 0;
    });
    steps = bar && steps.length < 3 ? [...steps, [expansion, bar.category]] : [];
  }
  await scout.evaluate((graph) => graph.close());
  return [...found.values()].sort((a, b) => a[0] - b[0]).map(([, question]) => question);
}

/** Oxigraph runs each chart's own SPARQL. */
async function charts(page: Page): Promise<void> {
  const pairs = await page.evaluate(
    async ({ questions, timed }) => {
      for (const question of questions.slice(timed)) await opened.graph.chart(question);
      const ours = [];
      for (const question of questions.slice(0, timed)) {
        const start = performance.now();
        ours.push({ chart: await opened.graph.chart(question), ms: performance.now() - start });
      }
      return ours.map(({ chart, ms }) => {
        const start = performance.now();
        const [rows, theirMs] = [opened.store.query(chart.sparql), performance.now() - start];
        const theirs = rows.map((row) => `${row.get("category")?.value} ${row.get("count")?.value}`).sort();
        const bars = chart.bars.map((bar) => `${bar.category} ${bar.count}`).sort();
        if (`${bars}` !== `${theirs}`) throw new Error(`the charts differ: ${chart.focus}`);
        return [ms, theirMs];
      });
    },
    { questions: await explorations(page), timed: QUESTIONS },
  );
  compare("exact charts, ms", "Oxigraph", pairs);
}

export const oxigraph = (subject: Subject): Promise<void> =>
  besideOxigraph(subject, async (host) => {
    await opening(host);
    await inChromium(async (page) => {
      await visit(page, host);
      for (const opener of Object.values(openers)) await page.evaluate(opener);
      await paths(page, await readFile(await nTriples(subject), "utf8"));
      await charts(page);
    });
  });
