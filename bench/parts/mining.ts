/** Mining patterns: on the command line, and in the page. */

import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Host } from "../../tests/support/host.js";
import { clew } from "../../tests/support/programs.js";
import { registry as people } from "../../tests/support/registry.js";
import { go, inChromium, longestTask, peakMegabytes, until } from "../support/browser.js";
import { repeated, summarise } from "../support/figures.js";
import type { Subject } from "../support/subject.js";

const RUNS = 5;

/** The whole command, with every pattern saved, at the settings that hypodisc was timed at. */
export async function mining({ index, folder }: Subject): Promise<void> {
  for (const tails of ["constant,class", "constant,class,datatype,number,time,text"]) {
    const flags = ["--min-support", "20", "--max-depth", "2", "--max-length", "4", "--tails", tails, "--top", "0"];
    const mine = async () => {
      const start = performance.now();
      const found = await clew("patterns", index, ...flags, "--json", "-o", join(folder, "patterns.nt"));
      return { ms: performance.now() - start, patterns: JSON.parse(found).count };
    };
    summarise(tails, await repeated(RUNS, mine));
  }
}

/** The whole command at default settings, and how many patterns it has if it is stopped after half a second. */
export async function findings({ index }: Subject): Promise<void> {
  const mine = async (...flags: string[]) =>
    JSON.parse(await clew("patterns", index, "--tidy", "--top", "20", "--json", ...flags));
  const run = async () => {
    const start = performance.now();
    const { count, complete } = await mine();
    if (!complete) throw new Error("Mining at default settings did not finish");
    return { ms: performance.now() - start, patterns: count, early: (await mine("--timeout", "0.5")).count };
  };
  summarise("at default settings", await repeated(RUNS, run));
}

/** A generated registry of a million triples, from opening the Patterns tab to its first row and to its end. */
export async function registry({ folder }: Subject): Promise<void> {
  const [file, site] = [join(folder, "registry.ttl"), join(folder, "registry")];
  await writeFile(file, people(100_000));
  await clew("site", file, "-o", site);
  const host = await Host.start(site);
  const mine = () =>
    inChromium(async (page, browser) => {
      await until(page, ".leaders", () => page.goto(host.url));
      await longestTask(page);
      const state = "view=patterns&support=2500&depth=2&clauses=4";
      const firstMs = await until(page, "[role=rowgroup] [role=row]", () => go(page, state));
      const wholeMs = firstMs + (await until(page, ".status:not(.busy)", async () => {}));
      return { firstMs, wholeMs, longestTaskMs: await longestTask(page), peakMegabytes: await peakMegabytes(browser) };
    });
  summarise("mining a million triples", await repeated(RUNS, mine).finally(() => host.stop()));
}
