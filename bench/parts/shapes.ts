/** Deep, tangled and dense graphs. Ten times the classes should cost about ten times as much. */

import { stat } from "node:fs/promises";
import { join } from "node:path";
import { clewPath } from "../../tests/support/programs.js";
import { repeated, summarise } from "../support/figures.js";
import { helperPath, runInto, type Subject } from "../support/subject.js";
import { usageOf } from "../support/usage.js";

const RUNS = 3;
const HIERARCHIES = { chain: [20_000, 200_000], dag: [10_000, 100_000] };

export async function shapes({ folder }: Subject): Promise<void> {
  const [file, index] = [join(folder, "shape.nt"), join(folder, "shape.clew")];
  const measure = async (title: string, ...words: string[]) =>
    summarise(title, await repeated(RUNS, () => usageOf(clewPath(), ...words)));
  const build = async (shape: string, size: number) => {
    await runInto(file, helperPath, ["shape", shape, String(size)]);
    await measure(`${shape} of ${size}, build`, "build", file, "-o", index);
    console.log(`  the index: ${(await stat(index)).size} bytes`);
  };

  for (const [shape, sizes] of Object.entries(HIERARCHIES)) {
    for (const size of sizes) {
      await build(shape, size);
      await measure("  the middle class's subclasses", "chart", index, "sub", `urn:c${size / 2}`, "sub", "--json");
    }
  }
  await build("clique", 100);
  const entities = Array.from({ length: 32 }, (_, n) => `urn:n${n}`);
  await measure("  paths among 32", "paths", index, ...entities, "--max-length", "4", "--top", "5000", "--json");
}
