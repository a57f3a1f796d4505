/** Ranking by importance and by similarity, in the page, the API and the command line. */

import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { clew, EX, expect, PEOPLE, test, visitApi } from "./support/index.js";

const PREFIX = `@prefix : <${EX}> .\n`;

/** Links that neither compress nor leave any node alike, so that ranking them takes a while. */
function tangle(nodes: number, linksEach: number): string {
  let state = 1;
  const next = () => {
    state = (state * 48_271) % 2_147_483_647;
    return `:n${state % nodes}`;
  };
  const line = (_: unknown, node: number) => `:n${node} :to ${Array.from({ length: linksEach }, next).join(",")} .\n`;
  return PREFIX + Array.from({ length: nodes }, line).join("");
}

const card = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
const names = (page: Page) => page.getByRole("rowheader").getByRole("link");
const ask = async (...words: string[]) => JSON.parse(await clew(...words, "--json"));

test("a ranking is filtered by class, and a similar entity leads to its paths", async ({ page, publish }) => {
  await page.goto((await publish(PEOPLE)).url);
  await page.getByRole("tab", { name: "Rankings" }).click();
  await expect(names(page).first()).toHaveText("Cambridge");
  await expect(card(page, "Ranking")).toContainText("5 classes and properties are hidden");
  await page.getByRole("button", { name: "Show schema" }).click();
  await expect(names(page).first()).toHaveText("City");

  await page.getByRole("button", { name: /^Connected/ }).click();
  await page.getByRole("combobox", { name: "Filter by class" }).fill("pers");
  await page.getByRole("option", { name: "Person" }).click();
  await expect(card(page, "Ranking")).toContainText("among 3 nodes");
  await page.reload();
  await expect(page.locator("tbody .place")).toHaveText(["=1", "=1", "=1"]);

  await page.getByRole("button", { name: "Similar: Ada Lovelace" }).click();
  await expect(names(page)).toHaveText(["Alan Turing", "Charles Babbage"]);
  await expect(page.getByRole("rowheader").first()).toContainText("was born in London · is a Person");
  await page.getByRole("button", { name: "Paths: Alan Turing" }).click();
  await expect(page.getByRole("tab", { name: "Paths" })).toHaveAttribute("aria-selected", "true");
  await expect(page.getByRole("list", { name: "Entities" }).getByRole("link")).toHaveText([
    "Ada Lovelace",
    "Alan Turing",
  ]);
  await page.goBack();
  await expect(card(page, "Similar entities")).toContainText("Similar to Ada Lovelace");
});

test("two metrics are compared, and a focus is saved as CSV", async ({ page, publish }) => {
  const focus = `focus=out&focus=${EX}bornIn`;
  await page.goto(`${(await publish(PEOPLE)).url}#view=rankings&metric=betweenness&undirected=true`);
  await page.getByRole("combobox", { name: "Compare with" }).selectOption("load");
  await expect(card(page, "Comparison")).toContainText(/closely agree: rank correlation (0\.9\d|1\.00)/);
  await expect(card(page, "Distribution")).toContainText("nodes at 0");

  await page.evaluate((focus) => location.assign(`#view=rankings&metric=degree&${focus}`), focus);
  await expect(names(page)).toHaveCount(2);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Save as CSV" }).click(),
  ]);
  expect((await readFile(await download.path(), "utf8")).trim().split("\r\n")).toEqual([
    "place,name,class,IRI,degree,error",
    `1,Ada Lovelace,Person,${EX}ada,3,0`,
    `1,Alan Turing,Person,${EX}alan,3,0`,
  ]);
});

test("the panel gives an entity's rank and what is like it", async ({ page, publish }) => {
  await page.goto(`${(await publish(PEOPLE)).url}#show=${EX}cambridge`);
  const panel = page.getByRole("complementary", { name: "Entity" });
  await expect(panel).toContainText("No. 3 of 10 by PageRank");
  await panel.getByRole("button", { name: "Compare" }).click();
  await expect(names(page)).toHaveText(["London"]);
  await page.evaluate((alan) => location.assign(`#show=${alan}`), `${EX}alan`);
  await expect(panel).toContainText("Joint no. 6 of 10 by PageRank");
});

test("estimates stream and can be stopped, and a large download is only announced", async ({ page, publish }) => {
  const host = await publish(tangle(30_000, 8));
  await visitApi(page, host);
  const declined = await page.evaluate(async () =>
    (await api.open("graph/")).rank({ metric: "load", maxDownload: 1000 }),
  );
  expect(declined).toMatchObject({ exact: false, items: [] });
  expect(declined.download).toBeGreaterThan(300_000);

  await page.goto(`${host.url}#view=rankings&metric=betweenness`);
  await expect(card(page, "Ranking")).toContainText(/Estimated from \d+% of the work/);
  await expect(page.locator("tbody .score").first()).toContainText("±");
  await expect(card(page, "Comparison")).toContainText("rank correlation about");
  await page.getByRole("button", { name: "Stop" }).click();
  await expect(page.getByText("Stopped.")).toBeVisible();
  await expect(names(page)).toHaveCount(20);
});

test("the page asks before a metric downloads much", async ({ page, publish }) => {
  const host = await publish(tangle(200_000, 14));
  await page.goto(`${host.url}#view=rankings&metric=load`);
  const consent = page.getByRole("button", { name: /^Download [\d.]+ MB/ });
  await expect(consent).toBeVisible();
  const parts = () => host.log.filter(({ url }) => url.endsWith(".bin")).length;
  expect(parts()).toBeLessThan(10);
  await consent.click();
  await expect.poll(parts).toBeGreaterThan(150);
  await page.getByRole("button", { name: "Stop" }).click();
});

test("the API, the command and a stored ranking agree", async ({ page, publish, save }) => {
  const file = await save("tangle.ttl", tangle(1500, 5));
  await clew("build", file, "--store", "betweenness,accessibility-in", "-o", `${file}.clew`);
  await visitApi(page, await publish({ path: file }));
  for (const metric of ["betweenness", "accessibility-in"] as const) {
    const stored = await ask("rank", `${file}.clew`, metric);
    const computed = await page.evaluate(async (metric) => (await api.open("graph/")).rank({ metric }), metric);
    expect([stored.seconds, stored.items.length, computed.exact]).toEqual([0, 20, true]);
    expect(computed.items.map(({ node }) => node)).toEqual(stored.items.map(({ node }: { node: string }) => node));
  }
  const similar = await page.evaluate(async (entity) => (await api.open("graph/")).similar({ entity }), `${EX}n7`);
  expect(similar.items).toEqual((await ask("similar", file, `${EX}n7`)).items);
});

test("graphs with one node, or with no links, have sensible answers", async ({ save }) => {
  for (const triples of [":a :p :a .", ':a :p "1" .', ':a :p "1" . :b :p "2" .']) {
    const file = await save("odd.ttl", PREFIX + triples);
    for (const metric of ["pagerank", "degree", "load", "betweenness", "accessibility", "accessibility-in"]) {
      const ranking = await ask("rank", file, metric, "--fresh", "--distribution", "--against", "degree");
      expect(ranking).toMatchObject({ exact: true, comparison: { correlation: null } });
      for (const { score } of ranking.items) expect(score).toBeGreaterThan(0);
      if (ranking.items.length === 0) expect(ranking.note).toContain("Every node scores 0");
    }
    for (const measure of ["overlap", "ldsd", "icpr"]) {
      const similar = await ask("similar", file, `${EX}a`, "--measure", measure);
      expect(similar).toMatchObject({ exact: true, items: [], note: expect.any(String) });
    }
  }
});

test("a long list of facts starts with the highest PageRank, not the most links", async ({ save }) => {
  const others = Array.from({ length: 9 }, (_, n) => `:list :has :x${n} . :x${n} :p :y1, :y2, :y3 .`).join("\n");
  const file = await save("list.ttl", `${PREFIX}${others} :list :has :famous . :y1 :p :famous .`);
  const { facts } = await ask("describe", file, `${EX}list`, "--top", "1");
  expect(facts[0].values).toMatchObject([{ node: `${EX}famous` }]);
});
