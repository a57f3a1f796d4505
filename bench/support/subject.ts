/** The graph that is measured. */

import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, statfsSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { clew, clewPath, fromRoot, run } from "../../tests/support/programs.js";

/** Temporary files and the index together take up to about this much disk for each link of a generated graph. */
const DISK_PER_LINK = 65;

export const helperPath = fromRoot("target/release/clew-bench");

export interface Subject {
  index: string;
  /** For anything that a part wants to write. */
  folder: string;
}

export async function fromFiles(files: string[], folder: string): Promise<Subject> {
  const [first = "", index] = [files[0], join(folder, "graph.clew")];
  if (first.endsWith(".clew")) return { index: first, folder };
  await clew("build", ...files, "-o", index);
  return { index, folder };
}

/** Pipes a generated graph into `clew build`, and says what that took. */
export async function generated(links: number, memory: string, folder: string): Promise<Subject> {
  const free = () => statfsSync(folder).bavail * statfsSync(folder).bsize;
  const [index, freeAtFirst, start] = [join(folder, "graph.clew"), free(), performance.now()];
  if (!(freeAtFirst > DISK_PER_LINK * links)) {
    throw new Error(
      `${links} links need ${(DISK_PER_LINK * links) / 1e9} GB in ${folder}. Set TMPDIR to a larger disk.`,
    );
  }
  const generator = spawn(helperPath, ["generate", String(links)], { stdio: ["ignore", "pipe", "inherit"] });
  const flags = ["-o", index, "--memory", memory, "--temp", folder, "--json"];
  const builder = spawn(clewPath(), ["build", "-", ...flags], { stdio: [generator.stdout, "pipe", "inherit"] });
  let [peakMegabytes, cpuSeconds, leastFree] = [0, 0, freeAtFirst];
  const watch = setInterval(() => {
    peakMegabytes = Math.max(peakMegabytes, peakOf(builder.pid));
    cpuSeconds = Math.max(cpuSeconds, cpuOf(builder.pid));
    leastFree = Math.min(leastFree, free());
  }, 100);
  const [report] = await Promise.all([text(builder.stdout), ended(builder)]).finally(() => clearInterval(watch));
  const seconds = Math.round((performance.now() - start) / 1000);
  const sizes = JSON.parse(await run(helperPath, ["sizes", index]));
  const diskMegabytes = Math.round((freeAtFirst - leastFree) / 1e6);
  console.log({ triples: JSON.parse(report).triples, ...sizes, seconds, cpuSeconds, peakMegabytes, diskMegabytes });
  return { index, folder };
}

/** The graph as a plain N-Triples file, which is what every peer is given. */
export async function nTriples({ index, folder }: Subject): Promise<string> {
  const path = join(folder, "graph.nt");
  if (!existsSync(path)) await runInto(path, clewPath(), ["export", index]);
  return path;
}

export async function runInto(path: string, program: string, args: string[]): Promise<void> {
  const file = await open(path, "w");
  await ended(spawn(program, args, { stdio: ["ignore", file.fd, "inherit"] })).finally(() => file.close());
}

async function ended(child: ChildProcess): Promise<void> {
  const [status] = await once(child, "exit");
  if (status !== 0) throw new Error(`${child.spawnargs.join(" ")} failed`);
}

/** One of Linux's files about a process, or nothing once it has gone. */
function about(pid: number | undefined, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, "utf8");
  } catch {
    return "";
  }
}

/** A process's peak resident memory, in megabytes. */
export const peakOf = (pid: number | undefined) =>
  Math.round(Number(about(pid, "status").match(/VmHWM:\s*(\d+)/)?.[1] ?? 0) * 0.001024);

function cpuOf(pid: number | undefined): number {
  const [user = 0, system = 0] = about(pid, "stat").split(" ").slice(13, 15).map(Number);
  return Math.round((user + system) / 100);
}
