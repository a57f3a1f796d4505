/**
 * Times PageRank and betweenness beside igraph, checks that every score agrees, and sees how good the browser's
 * estimate is after a second. It needs a binary with the page inside, from `cargo xtask build`, and Python.
 *
 *     npx tsx bench/rankings.ts FILE...
 */

import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import type { Page } from "@playwright/test";
import type * as Api from "../crates/clew-js/src/clew.js";
import { Host } from "../tests/support/host.js";
import { clew, fromRoot } from "../tests/support/programs.js";
import { inChromium, quantile } from "./support.js";

const PEER = "igraph==1.0.0";
const RUNS = { pagerank: 9, betweenness: 3 };
const SEEDS = [1, 2, 3, 4, 5];

type Metric = keyof typeof RUNS;
interface Timed {
  seconds: number;
  scores: Record<string, number>;
}

const python = async (...words: string[]) => {
  const env = { ...process.env, PYTHONPATH: fromRoot("target/bench-peers") };
  return (await promisify(execFile)("python3", words, { env, maxBuffer: 2 ** 30 })).stdout;
};

async function askPeer(index: string): Promise<Record<Metric, Timed>> {
  if (!existsSync(fromRoot("target/bench-peers/igraph"))) {
    await python("-m", "pip", "install", "--quiet", "--target", fromRoot("target/bench-peers"), PEER);
  }
  await writeFile(`${index}.nt`, await clew("export", index));
  return JSON.parse(await python(fromRoot("bench/rankings_peer.py"), `${index}.nt`, String(RUNS.pagerank)));
}

/** Both sides are timed from links in memory to scores. Clew's whole process is timed too. */
async function compare(index: string, metric: Metric, peer: Timed): Promise<void> {
  const [computing, whole]: [number[], number[]] = [[], []];
  const flags = ["rank", index, metric, "--fresh", "--exact", "--json"];
  for (let run = 0; run < RUNS[metric]; run++) {
    const start = performance.now();
    computing.push(JSON.parse(await clew(...flags)).seconds);
    whole.push((performance.now() - start) / 1000);
  }
  const items: { node: string; score: number }[] = JSON.parse(await clew(...flags, "--all")).items;
  const scores = new Map(items.map(({ node, score }) => [node, score]));
  let worstGap = items.every(({ node }) => node in peer.scores) ? 0 : 1;
  for (const [node, score] of Object.entries(peer.scores)) {
    worstGap = Math.max(worstGap, Math.abs((scores.get(node) ?? 0) - score) / Math.max(score, 1e-12));
  }
  const [seconds, processSeconds] = [quantile(computing, 0.5), quantile(whole, 0.5)];
  console.log({ metric, igraph: peer.seconds, seconds, processSeconds, times: peer.seconds / seconds, worstGap });
  if (!(worstGap < 1e-3)) throw new Error(`${metric} differs from igraph's by up to ${worstGap} of a score`);
}

/** From the call on a newly opened graph, so the second includes starting the worker and fetching the links. */
async function afterASecond(page: Page, url: string, seed: number) {
  await page.goto(`${url}empty.html`);
  return page.evaluate(
    async ([script, seed]) => {
      const graph = await ((await import(script)) as typeof Api).open("graph/");
      let latest = { items: [] as { node: string }[], progress: 0 };
      const signal = AbortSignal.timeout(1000);
      try {
        latest = await graph.rank(
          { metric: "betweenness", seed },
          {
            signal,
            onUpdate(update) {
              if (update.items.length > 0) latest = update;
            },
          },
        );
      } catch (error) {
        if (!signal.aborted) throw error;
      }
      return { top: latest.items.map(({ node }) => node), progress: latest.progress };
    },
    [`${url}clew.js`, seed] as const,
  );
}

async function inBrowser(index: string, site: string, exact: Timed): Promise<void> {
  const leaders = Object.entries(exact.scores).toSorted((a, b) => b[1] - a[1]);
  const exactTop = new Set(leaders.slice(0, 20).map(([node]) => node));
  await clew("site", index, "-o", site);
  await writeFile(join(site, "empty.html"), "<!doctype html>");
  const host = await Host.start(site);
  try {
    for (const seed of SEEDS) {
      const { top, progress } = await inChromium((page) => afterASecond(page, host.url, seed));
      console.log({ seed, ofTheExactTop20: top.filter((node) => exactTop.has(node)).length, rootsSampled: progress });
    }
  } finally {
    host.stop();
  }
}

const [files, folder] = [process.argv.slice(2), await mkdtemp(join(tmpdir(), "clew-bench-"))];
try {
  if (files.length === 0) throw new Error("Name the RDF files to rank.");
  const index = join(folder, "graph.clew");
  await clew("build", ...files, "-o", index);
  const peer = await askPeer(index);
  await compare(index, "pagerank", peer.pagerank);
  await compare(index, "betweenness", peer.betweenness);
  await inBrowser(index, join(folder, "site"), peer.betweenness);
} finally {
  await rm(folder, { recursive: true });
}
