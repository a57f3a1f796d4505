/** What a short command costs. Node.js does not tell this of its children, so Python is asked. */

import { fromRoot, run } from "../../tests/support/programs.js";

export async function usageOf(...command: string[]): Promise<{ cpuSeconds: number; peakMegabytes: number }> {
  return JSON.parse(await run("python3", [fromRoot("bench/support/usage.py"), ...command]));
}
