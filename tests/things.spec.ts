/** Names, the two readings and the entity panel. */

import type { Page } from "@playwright/test";
import { GALLERY } from "./support/graphs.js";
import { EX, expect, test } from "./support/index.js";

const ONTOLOGY = `@prefix : <${EX}> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix dcterms: <http://purl.org/dc/terms/> .
:T1 a owl:Class ; rdfs:label "bay" ; skos:definition "A wide inlet." ; skos:altLabel "bight" ; dcterms:creator "editor 7" ;
  rdfs:subClassOf :T2, [ a owl:Restriction ; owl:onProperty :partOf ; owl:someValuesFrom :T3 ] ;
  :faces :T3 {| :since 1850 |} .
:T2 a owl:Class ; rdfs:label "inlet" . :T3 a owl:Class ; rdfs:label "sea" . :T4 rdfs:label "cove" ; rdfs:subClassOf :T1 .`;

const panel = (page: Page) => page.getByRole("complementary", { name: "Entity" });
const fact = (page: Page, heading: string) =>
  panel(page).locator(`dt:is(:text-is("${heading}"), :has(:text-is("${heading}"))) + dd`);

test("the page reads tidy, says what it tidied, and has a switch", async ({ page, publish }) => {
  await page.goto((await publish(ONTOLOGY)).url);
  await expect(page.locator(".tidied")).toContainText("1 restriction is shown as a link");
  await page.getByLabel("Search the graph").fill("bight");
  await page.getByRole("option", { name: /bay/ }).click();
  await expect(panel(page)).toContainText(/bay.*A wide inlet.*Also called bight.*Facts/);
  await expect(fact(page, "part of")).toContainText("sea");
  await expect(fact(page, "faces")).toContainText(/sea.*since 1850/);
  await expect(fact(page, "subclasses")).toContainText("cove");
  await expect(panel(page).getByText("editor 7")).toBeHidden();
  await panel(page).getByText("About this record").click();
  await expect(panel(page).getByText("editor 7")).toBeVisible();

  await page.getByRole("button", { name: "As stated" }).click();
  await expect(fact(page, "part of")).toHaveCount(0);
  await expect(fact(page, "faces")).toContainText(/sea.*since 1850/);
  await page.reload();
  await expect(page.getByRole("button", { name: "As stated" })).toHaveAttribute("aria-pressed", "true");
});

test("a question in a link of version 1 reads as stated", async ({ page, publish }) => {
  await page.goto(`${(await publish(ONTOLOGY)).url}#show=${EX}T1`);
  await expect(page.getByRole("button", { name: "As stated" })).toHaveAttribute("aria-pressed", "true");
  await expect(fact(page, "faces")).toBeVisible();
  await expect(fact(page, "part of")).toHaveCount(0);
});

test("on a phone, facts come before rank and similarity", async ({ page, publish }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await page.goto(`${(await publish(ONTOLOGY)).url}#v=2&show=${EX}T1`);
  const top = async (heading: string) => (await fact(page, heading).boundingBox())?.y ?? Number.NaN;
  expect(await top("part of")).toBeLessThan(await top("rank"));
});

test("numbers in plain strings get a histogram", async ({ page, publish }) => {
  await page.goto(`${(await publish(GALLERY)).url}#v=2&view=charts&step=out&step=${EX}width&step=values`);
  await expect(page.locator(".histogram button").first()).toHaveAccessibleName(/^100 to under/);
});

test("the reader chooses what names the things of an opened file", async ({ page, publish, save }) => {
  const rows = [1, 2, 3].map((n) => `:k${n} a :Lake ; :name "L-${n}" ; :bez "See ${n}" ; :feeds :k1 .`);
  await page.goto((await publish()).url);
  await page
    .locator("input[type=file]")
    .first()
    .setInputFiles(await save("lakes.ttl", `@prefix : <${EX}> . ${rows.join("")}`));
  await expect(page.getByText("Names come from “name”.")).toBeVisible();
  await page.getByRole("button", { name: "Choose another" }).click();
  await page
    .getByRole("dialog")
    .getByRole("button", { name: /^bez See/ })
    .click();
  await expect(page.getByText("Names come from “bez”.")).toBeVisible();
  await expect(page.getByRole("button", { name: /^See 1/ })).toBeVisible();
});
