/** Made-up graphs with patterns in them. They are the same every time. */

import { EX } from "./graphs.js";

const JOBS = ["Unemployed", "Farmer", "Weaver", "Servant", "Labourer", "Sailor", "Baker", "Smith"];
const TOWNS = ["Leiden", "Delft", "Gouda", "Haarlem", "Zwolle", "Breda", "Utrecht", "Harlingen"];

function seeded(): () => number {
  let state = 1;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/**
 * A civil registry with ten triples for each person. Unemployed women die near 24, around 1850; sailors are born in
 * Harlingen; and a few codes are malformed.
 */
export function registry(people: number): string {
  const random = seeded();
  const below = (count: number) => Math.floor(random() * count);
  const normal = (mean: number, deviation: number) =>
    mean + deviation * Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
  const letter = () => String.fromCharCode(65 + below(26));
  const padded = (count: number) => String(1 + below(count)).padStart(2, "0");

  const person = (_: unknown, i: number) => {
    // Earlier jobs are commoner.
    const [gender, job] = [["Female", "Male"][below(2)], JOBS[Math.min(below(8), below(8))]];
    const town = job === "Sailor" && random() < 0.8 ? "Harlingen" : TOWNS[below(8)];
    const isEarly = random() < (gender === "Female" && job === "Unemployed" ? 0.9 : 0.05);
    const [age, year] = isEarly ? [normal(24, 1.3), normal(1850, 3)] : [normal(70, 8), normal(1920, 10)];
    const code = i % 500 === 499 ? "unknown" : `${letter()}${letter()}-${1000 + below(9000)}`;
    return (
      `:person${i} a :Person ; :gender :${gender} ; :job :${job} ; :bornIn :${town} ; :code "${code}" ; ` +
      `:height ${Math.round(normal(gender === "Male" ? 170 : 156, 5))} .\n` +
      `:death${i} a :Death ; :of :person${i} ; :age ${age.toFixed(2)} ; ` +
      `:date "${Math.round(year)}-${padded(12)}-${padded(28)}"^^xsd:date .\n`
    );
  };
  const prefixes = `@prefix : <${EX}> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n`;
  return prefixes + Array.from({ length: people }, person).join("");
}

/** 600 things that each have about half of 40 tags: 102,090 patterns of up to four constants, at a support of 1. */
export function crowd(): string {
  const random = seeded();
  const tags = Array.from({ length: 40 }, (_, tag) => `:Tag${tag}`);
  const thing = (_: unknown, i: number) =>
    `:thing${i} a :Thing ; :tag ${tags.filter(() => random() < 0.5).join(", ")} .\n`;
  return `@prefix : <${EX}> .\n${Array.from({ length: 600 }, thing).join("")}`;
}
