/** Sums runs up, and prints them. */

export const quantile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.round((values.length - 1) * share)] ?? Number.NaN;

export const rounded = (value: number) => (value >= 100 ? Math.round(value) : Number(value.toPrecision(3)));

/** "median (least to most)". */
export function spread(values: number[]): string {
  const [least, median, most] = [0, 0.5, 1].map((share) => rounded(quantile(values, share)));
  return `${median} (${least} to ${most})`;
}

/** Each pair is Clew's cost and the peer's, for the same work. */
export function compare(work: string, peer: string, pairs: number[][]): void {
  const side = (at: number) => spread(pairs.map((pair) => pair[at] ?? Number.NaN));
  const ratio = spread(pairs.map(([ours = 0, theirs = 0]) => theirs / ours));
  const total = (at: number) => pairs.reduce((sum, pair) => sum + (pair[at] ?? 0), 0);
  const overall = `${rounded(total(1) / total(0))} over all ${pairs.length}`;
  console.log(`${work}: Clew ${side(0)}, ${peer} ${side(1)}; ratio ${ratio}, and ${overall}`);
}

export async function repeated<T>(times: number, run: (at: number) => Promise<T>): Promise<T[]> {
  const results: T[] = [];
  for (let at = 0; at < times; at++) results.push(await run(at));
  return results;
}

/** Prints the spread of each field. */
export function summarise(title: string, runs: Record<string, number>[]): void {
  const fields = Object.keys(runs[0] ?? {}).map((name) => `${name} ${spread(runs.map((run) => run[name] ?? 0))}`);
  console.log(`${title}: ${fields.join(", ")}`);
}

/** Numbers from 0 to 1, the same for the same seed. */
export function seeded(seed: number): () => number {
  let state = seed * 7919;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}
