/** Exploring by clicking bars. */

import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { EX, expect, test } from "./support/index.js";

/** 60 people, of whom every third is a philosopher. The first 30 each influenced the one 30 further on. */
const person = (n: number) =>
  `:p${n} a :${n % 3 ? "Poet" : "Philosopher"} ; :age ${20 + n} ; :speaks :${n < 10 ? "Greek" : "Latin"}` +
  `${n < 30 ? ` ; :influenced :p${n + 30}` : ""} .`;
const THINKERS = `@prefix : <${EX}> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
:Philosopher rdfs:subClassOf :Person . :Poet rdfs:subClassOf :Person .
${Array.from({ length: 60 }, (_, n) => person(n)).join("\n")}`;

const pane = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
const bar = (page: Page, focus: string, start: string) =>
  pane(page, focus).getByRole("button", { name: new RegExp(`^${start}`) });

test("drilling three panes down survives a reload and Back", async ({ page, publish }) => {
  await page.goto((await publish(THINKERS)).url);
  await page.getByRole("tab", { name: "Charts" }).click();
  const people = bar(page, "Everything", "Person: 60, 92%");
  await expect(people).toHaveAccessibleDescription(/60 of 65 \(92%\), 2 direct subclasses/);
  await people.click();
  await bar(page, "People", "Philosopher: 20,").click();
  await bar(page, "Philosophers", "influenced: 10,").click();
  await bar(page, "Philosophers that influenced something", "Kinds of value").click();
  await bar(page, "Philosophers that influenced something", "Philosopher: 10,").click();
  const deepest = bar(page, "Philosophers that Philosophers influenced", "age: 10,");
  await expect(deepest).toBeVisible();

  await page.reload();
  await expect(deepest).toBeVisible();
  await pane(page, "People").getByRole("button", { name: "Show its bars" }).click();
  await expect(pane(page, "People")).toContainText("Philosopher");
  await page.goBack();
  await expect(deepest).toBeHidden();
  await expect(bar(page, "Philosophers that influenced something", "Person: 10,")).toBeVisible();
  await page.getByRole("navigation", { name: "Trail" }).getByRole("button", { name: "Person" }).click();
  await expect(pane(page, "Philosophers")).toBeHidden();
  await expect(bar(page, "People", "Poet: 40,")).toBeVisible();
});

test("filters, histograms and the table narrow the focus", async ({ page, publish }) => {
  await page.goto(`${(await publish(THINKERS)).url}#view=charts`);
  await page.getByRole("combobox", { name: "Jump to a class" }).fill("poe");
  await page.keyboard.press("Enter");
  const members = page.getByRole("region", { name: "Members" });
  await expect(members).toContainText("1–15 of 40");
  await members.getByRole("button", { name: "age", exact: true }).click();
  await members.getByRole("button", { name: "Next" }).click();
  await expect(members.getByRole("rowheader").first()).toHaveText("p23");

  await members.getByRole("button", { name: "Filter by speaks" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Latin 34" }).click();
  await expect(members).toContainText("1–15 of 34");
  await bar(page, "Poets that speak Latin", "age: 34").click();
  await page.getByRole("button", { name: /^40 to under 45: 3 of 34/ }).click();
  await expect(members.getByRole("rowheader")).toHaveText(["p20", "p22", "p23"]);

  const saving = page.waitForEvent("download");
  await members.getByRole("button", { name: "Save as CSV" }).click();
  expect(await readFile(await (await saving).path(), "utf8")).toContain(`p22,${EX}p22,42`);
  await members.getByRole("button", { name: "SPARQL" }).click();
  await expect(page.getByRole("textbox", { name: "SPARQL query" })).toContainText(/>= 40 && \S+ < 45/);
  await expect(page.getByRole("region", { name: "Results" }).getByRole("status")).toContainText("3 rows");
});

test("thousands of bars are drawn a few at a time, and can be sifted", async ({ page, publish }) => {
  const triples = Array.from({ length: 3000 }, (_, n) => `<${EX}a> <${EX}p${n}> 1 . <${EX}b${n % 9}> <${EX}q> 1 .`);
  await page.goto(`${(await publish(triples.join("\n"))).url}#view=charts`);
  await page.getByRole("button", { name: "Show more" }).click();
  await expect(page.getByText("48 of 3,001 shown")).toBeVisible();
  await expect(page.locator(".bar")).toHaveCount(48);
  await page.getByRole("searchbox", { name: "Find a bar" }).fill("p299");
  await expect(page.getByText("11 of 3,001 shown")).toBeVisible();
  await page.getByRole("searchbox", { name: "Find a bar" }).clear();
  await page.getByRole("slider", { name: "Coverage" }).fill("7");
  await expect(page.getByText("1 of 3,001 shown", { exact: true })).toBeVisible();
});

test("an estimate looks like one until the exact chart arrives", async ({ page, publish }) => {
  const size = 120_000;
  const scatter = (n: number) => ((n * n) % 1_000_003) % size;
  const node = (n: number) => `:n${n} a :Kind${scatter(n + 7) % 5} ; :sees :n${scatter(n)} .`;
  const site = await publish(`@prefix : <${EX}> .\n${Array.from({ length: size }, (_, n) => node(n)).join("\n")}`);
  await page.addInitScript(() => {
    const note = () => document.querySelector(".bar.estimate .interval") && sessionStorage.setItem("estimated", "yes");
    new MutationObserver(note).observe(document, { subtree: true, childList: true, attributes: true });
  });
  await page.goto(`${site.url}#view=charts&step=out&step=${EX}sees&step=object`);
  const seen = new Set(Array.from({ length: size }, (_, n) => scatter(n)));
  const exact = [...seen].filter((n) => scatter(n + 7) % 5 === 0).length.toLocaleString("en");
  await expect(bar(page, "Things that see something", `Kind0: ${exact},`)).toBeVisible();
  expect(await page.evaluate(() => sessionStorage.getItem("estimated"))).toBe("yes");
});

test("a stale link says what would work", async ({ page, publish }) => {
  await page.goto(`${(await publish(THINKERS)).url}#view=charts&step=sub&step=${EX}Philosofer`);
  await expect(page.getByRole("alert")).toContainText(/no class named.*Philosopher/);
  await page.getByRole("button", { name: "Start over" }).click();
  await expect(page.getByRole("alert")).toBeHidden();
});
