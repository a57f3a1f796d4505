/** Building from node and edge tables, beside building from the same triples in N-Triples. */

import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { clew, clewPath } from "../../tests/support/programs.js";
import { compare, repeated, seeded, summarise } from "../support/figures.js";
import { runInto, type Subject } from "../support/subject.js";
import { usageOf } from "../support/usage.js";

const [RUNS, NODES, EDGES] = [5, 100_000, 1_000_000];

export async function tables({ folder }: Subject): Promise<void> {
  const [source, triples, index] = [join(folder, "tables"), join(folder, "tables.nt"), join(folder, "tables.clew")];
  const random = seeded(1);
  const skewed = (count: number) => Math.floor(count * random() ** 2);
  const rows = (count: number, row: (at: number) => string) =>
    Array.from({ length: count }, (_, at) => row(at)).join("");
  const build = async (input: string) => {
    const start = performance.now();
    const report = JSON.parse(await clew("build", input, "-o", index, "--json"));
    return { seconds: (performance.now() - start) / 1000, triples: report.triples };
  };
  await mkdir(source);
  const node = (at: number) => `${at},Item ${at},Kind${skewed(12)},${skewed(9000)}\n`;
  await writeFile(join(source, "nodes.csv"), `id,name,category,size\n${rows(NODES, node)}`);

  for (const isWeighted of [false, true]) {
    const edge = () => `${skewed(NODES)},${skewed(NODES)},tie${skewed(20)},${isWeighted ? skewed(500) : ""}\n`;
    await writeFile(join(source, "edges.csv"), `source,target,relation,weight\n${rows(EDGES, edge)}`);
    await runInto(triples, clewPath(), ["export", source]);
    const pairs = await repeated(RUNS, async () => {
      const [ours, theirs] = [await build(source), await build(triples)];
      if (ours.triples !== theirs.triples) throw new Error(`${ours.triples} triples, against ${theirs.triples}`);
      return [ours.seconds, theirs.seconds];
    });
    compare(`a million ${isWeighted ? "weighted " : ""}edges, s`, "N-Triples", pairs);
    for (const memory of ["4GB", "100MB"]) {
      summarise(`  --memory ${memory}`, [await usageOf(clewPath(), "build", source, "-o", index, "--memory", memory)]);
    }
  }
}
