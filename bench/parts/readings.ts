/** What the tidy reading adds to a build's time and size. */

import { join } from "node:path";
import { clew } from "../../tests/support/programs.js";
import { compare, repeated } from "../support/figures.js";
import { nTriples, type Subject } from "../support/subject.js";

const RUNS = 5;

export async function readings(subject: Subject): Promise<void> {
  const [file, index] = [await nTriples(subject), join(subject.folder, "readings.clew")];
  const build = async (which: string) => {
    const start = performance.now();
    const { bytes } = JSON.parse(await clew("build", file, "-o", index, "--readings", which, "--json"));
    return { seconds: (performance.now() - start) / 1000, megabytes: Number(bytes) / 1e6 };
  };
  const runs = await repeated(RUNS, async () => [await build("stated"), await build("both")]);
  for (const figure of ["seconds", "megabytes"] as const) {
    compare(
      `as stated alone, ${figure}`,
      "both readings",
      runs.map((pair) => pair.map((run) => run[figure])),
    );
  }
}
