/** Likely errors: `clew check`, its shapes in pySHACL, and the page. */

import { readFile } from "node:fs/promises";
import { AxeBuilder } from "@axe-core/playwright";
import type { wire } from "../packages/js/src/clew.js";
import { clew, EX, expect, fromRoot, test } from "./support/index.js";
import { python } from "./support/programs.js";

const SLIPS: Record<number, Record<string, string | undefined>> = {
  3: { depth: undefined },
  5: { town: ":town1, :town2" },
  7: { depth: '"deep"' },
  11: { code: '"=1+1"' },
  13: { depth: "41000" },
  17: { town: ":lake1" },
  19: { seen: '"0195-01-01"^^xsd:date' },
  23: { seen: '"1950-13-45"^^xsd:date' },
};

function lakes(isA: string): string {
  const lake = (n: number) => {
    const usual = { depth: `${20 + (n % 30)}`, code: `"LK-${1000 + n}"`, town: `:town${n % 5}` };
    const facts = Object.entries({ ...usual, seen: `"${1900 + (n % 90)}-05-01"^^xsd:date`, ...SLIPS[n] });
    return `:lake${n} ${isA} :Lake ; :name "lake${n}" ${facts.map(([key, value]) => (value ? `; :${key} ${value}` : "")).join("")} .`;
  };
  const towns = Array.from({ length: 5 }, (_, n) => `:town${n} ${isA} :Town .`);
  const prefixes = `@prefix : <${EX}> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .`;
  return [prefixes, ...towns, ...Array.from({ length: 200 }, (_, n) => lake(n))].join("\n");
}

for (const isA of ["a", ":kind"]) {
  test(`each slip is found, and pySHACL flags the same, with things typed by ${isA}`, async ({ save }, info) => {
    const [graph, shapes, index] = [
      await save("g.ttl", lakes(isA)),
      info.outputPath("s.ttl"),
      info.outputPath("g.clew"),
    ];
    await clew("build", graph, "-o", index, ...(isA === "a" ? [] : ["--type-property", `${EX}kind`]));
    const check: wire.Check = JSON.parse(await clew("check", index, "--json"));
    const found = check.findings.flatMap(({ fault, property, suspects }) =>
      suspects.map(({ thing }) => ({ fault, name: thing.label, where: `${thing.node} ${property.node}` })),
    );
    expect(found.map(({ name, fault }) => `${name} ${fault}`).sort()).toEqual([
      "lake11 shape",
      "lake13 outlier",
      "lake17 kind",
      "lake19 outlier",
      "lake23 kind",
      "lake3 missing",
      "lake5 second",
      "lake7 kind",
    ]);
    await clew("check", index, "--shacl", "-o", shapes);
    const flagged = JSON.parse(await python(fromRoot("tests/support/shacl.py"), graph, shapes));
    expect(flagged).toEqual(found.map(({ where }) => where).sort());
  });
}

test("the page lists likely errors, and saves them and the shapes", async ({ page, publish }) => {
  const site = await publish(lakes("a"));
  await page.goto(`${site.url}#view=patterns`);
  await page.getByRole("button", { name: "Likely errors" }).click();
  await page.reload();
  const findings = page.getByRole("region", { name: "Lake" });
  await expect(findings).toContainText("1 of 200 Lakes has no value for “depth”lake3");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  const saved = async (format: string) => {
    const saving = page.waitForEvent("download");
    await page.getByRole("button", { name: `Save as ${format}` }).click();
    return readFile(await (await saving).path(), "utf8");
  };
  expect(await saved("CSV")).toContain(`lake11,${EX}lake11,'=1+1`);
  expect(await saved("SHACL")).toBe(await clew("check", site.url, "--shacl", "--tidy"));
  await findings.getByRole("link", { name: "lake13" }).click();
  await expect(page.getByRole("complementary")).toContainText("41,000");
});
