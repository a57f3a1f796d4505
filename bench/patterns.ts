/**
 * Times pattern mining. It needs a binary with the page inside, from `cargo xtask build`.
 *
 *     npx tsx bench/patterns.ts            a generated registry of a million triples, in Chromium
 *     npx tsx bench/patterns.ts FILE...    those files on the command line, at the settings that hypodisc was timed at
 */

import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Host } from "../tests/support/host.js";
import { clew } from "../tests/support/programs.js";
import { registry } from "../tests/support/registry.js";
import { inChromium, peakMegabytes, quantile } from "./support.js";

const RUNS = 3;

/** The whole process is timed: parsing the files, indexing, mining, and saving every pattern. */
async function commandLine(files: string[], folder: string): Promise<void> {
  const index = join(folder, "graph.clew");
  for (const tails of ["constant,class", "constant,class,datatype,number,time,text"]) {
    const flags = ["--min-support", "20", "--max-depth", "2", "--max-length", "4", "--tails", tails, "--top", "0"];
    const [building, mining]: [number[], number[]] = [[], []];
    let found = "";
    for (let run = 0; run < RUNS; run++) {
      const start = performance.now();
      await clew("build", ...files, "-o", index);
      const built = performance.now();
      found = await clew("patterns", index, ...flags, "--json", "-o", join(folder, "patterns.nt"));
      building.push(built - start);
      mining.push(performance.now() - built);
    }
    const [buildMs, mineMs] = [building, mining].map((times) => Math.round(quantile(times, 0.5)));
    console.log({ tails, patterns: JSON.parse(found).count, buildMs, mineMs });
  }
}

/** From opening the Patterns tab of a loaded page to its first row, and to its end. */
async function mineInPage(url: string): Promise<Record<string, number>> {
  return inChromium(async (page, browser) => {
    await page.goto(`${url}#support=2500&depth=2&clauses=4`);
    await page.getByRole("status").getByText("Ready").waitFor();
    const times = await page.getByRole("tab", { name: "Patterns" }).evaluate(async (tab: HTMLElement) => {
      const tasks = [0];
      new PerformanceObserver((list) => tasks.push(...list.getEntries().map((task) => task.duration))).observe({
        type: "longtask",
      });
      const [root, start] = [tab.getRootNode() as Document, performance.now()];
      tab.click();
      let [firstMs, tally] = [0, ""];
      while (!/^[\d,]+ patterns(,|$)/.test(tally) || root.querySelector(".status.busy")) {
        await new Promise((resolve) => setTimeout(resolve, 10));
        const problem = root.querySelector("[role=alert]")?.textContent;
        if (problem) throw new Error(problem);
        firstMs ||= root.querySelector("[role=rowgroup] [role=row]") ? performance.now() - start : 0;
        tally = root.querySelector(".pattern-tally h2")?.textContent ?? "";
      }
      const patterns = Number.parseInt(tally.replaceAll(",", ""), 10);
      return { patterns, firstMs, wholeMs: performance.now() - start, longestTaskMs: Math.max(...tasks) };
    });
    return { ...times, peakMegabytes: await peakMegabytes(browser) };
  });
}

async function inBrowser(folder: string): Promise<void> {
  await writeFile(join(folder, "registry.ttl"), registry(100_000));
  await clew("site", join(folder, "registry.ttl"), "-o", join(folder, "site"));
  const host = await Host.start(join(folder, "site"));
  try {
    for (let run = 0; run < RUNS; run++) {
      const figures = Object.entries(await mineInPage(host.url));
      console.log(Object.fromEntries(figures.map(([name, value]) => [name, Math.round(value)])));
    }
  } finally {
    host.stop();
  }
}

const [files, folder] = [process.argv.slice(2), await mkdtemp(join(tmpdir(), "clew-bench-"))];
try {
  await (files.length > 0 ? commandLine(files, folder) : inBrowser(folder));
} finally {
  await rm(folder, { recursive: true });
}
