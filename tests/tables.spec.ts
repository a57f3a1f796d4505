/** Opening tables, property graphs and quads in the page. */

import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { AxeBuilder } from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { clew, EX, expect, fromRoot, PEOPLE, test, visitApi } from "./support/index.js";
import { python } from "./support/programs.js";

const NODES =
  "Id,Label,category,local,height\n1,Rigi,Peak,Königin,1798\n2,Pilatus,Peak,Fräkmünt,2128\n3,Arth,Village,Aart,\n";
const EDGES = "Source,Target,Type,Label,km\n3,1,Directed,railway,8.6\n1,2,Undirected,sees,\n";

const choose = (page: Page, files: Record<string, string>) =>
  page
    .getByLabel("Graph files", { exact: true })
    .setInputFiles(Object.entries(files).map(([name, text]) => ({ name, mimeType: "", buffer: Buffer.from(text) })));

async function look(page: Page, name: string) {
  await page.getByRole("button", { name: "Explore it" }).click();
  await page.getByLabel("Search the graph").fill(name);
  await page.getByRole("option", { name }).first().click();
  return page.getByRole("complementary", { name: "Entity" });
}

test("a folder of tables shows what was understood, and takes corrections", async ({ page, publish }, info) => {
  const folder = info.outputPath("alps");
  await mkdir(join(folder, ".git"), { recursive: true });
  const files = { "nodes.csv": NODES, "edges.csv": EDGES, "README.md": "Peaks, and more", ".git/old.csv": NODES };
  for (const [name, text] of Object.entries(files)) await writeFile(join(folder, name), text);
  await page.goto((await publish()).url);
  await page.getByLabel("A folder of graph files").setInputFiles(folder);
  const nodes = page.getByRole("region", { name: "alps/nodes.csv" });
  await expect(page.locator(".preview")).toHaveCount(2);
  await expect(nodes.getByRole("cell", { name: "Pilatus" })).toBeVisible();
  await expect(nodes.getByLabel("The column Label")).toHaveValue("name");
  await expect(nodes.getByLabel("The column height")).toHaveValue("number");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  await nodes.getByLabel("The column local").selectOption("its name");
  await expect(nodes.getByLabel("The column Label")).toHaveValue("text");
  await page.getByRole("region", { name: "alps/edges.csv" }).getByLabel("The column Source").selectOption("left out");
  await expect(page.getByRole("alert")).toContainText("lack a source");
  await expect(page.getByLabel("The column Source")).toHaveValue("source");
  await expect(await look(page, "Aart")).toContainText(/railway.*Königin.*km 8.6/);
});

test("a dropped folder is read with all that is in it", async ({ page, publish }, info) => {
  const folder = info.outputPath("alps");
  await mkdir(join(folder, "links"), { recursive: true });
  await writeFile(join(folder, "nodes.csv"), NODES);
  await writeFile(join(folder, "links/edges.csv"), EDGES);
  await page.goto((await publish()).url);
  await expect(page.getByRole("button", { name: "Choose a folder" })).toBeVisible();
  const browser = await page.context().newCDPSession(page);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"] as const) {
    await browser.send("Input.dispatchDragEvent", { type, x: 400, y: 300, data });
  }
  await expect(page.getByRole("region", { name: "alps/links/edges.csv" })).toContainText("2 rows");
});

test("the page asks where two readings are likely", async ({ page, publish }) => {
  await page.goto((await publish()).url);
  await choose(page, { "a.csv": "lake,town,seen\nThunersee,Thun,Bern\nZugersee,Arth,Schwyz\nBielersee,Biel,Bern\n" });
  await page.getByRole("button", { name: /Each row is a thing/ }).click();
  await expect(page.getByLabel("The column lake")).toHaveValue("name");
  await choose(page, { "b.csv": "id,name,seen\n1,Thunersee,01/02/2024\n2,Zugersee,03/04/2024\n" });
  await page.getByRole("button", { name: /With the month first/ }).click();
  await expect(page.getByLabel("The column seen")).toHaveValue("date");
  await expect(await look(page, "Thunersee")).toContainText("2 Jan 2024");
});

test("a family's code is loaded only for a file that needs it", async ({ page, publish }) => {
  const site = await publish(PEOPLE);
  await python(fromRoot("tests/support/workbook.py"), join(site.folder, "peaks"), NODES, EDGES);
  await writeFile(join(site.folder, "people"), PEOPLE);
  await writeFile(join(site.folder, "nodes"), NODES);
  await visitApi(page, site);
  const loaded = () => site.log.flatMap(({ url }) => url.match(/(builder|tables|workbooks)-\w+\.wasm/)?.[1] ?? []);
  const formats = (name: string) =>
    page.evaluate(async (name) => (await api.open(name)).report?.readAs.map(({ rows }) => rows), name);
  expect([await formats("people"), loaded()]).toEqual([[20], ["builder"]]);
  expect([await formats("nodes"), loaded()]).toEqual([[3], ["builder", "tables"]]);
  expect([await formats("peaks"), loaded()]).toEqual([
    [3, 2],
    ["builder", "tables", "workbooks"],
  ]);
});

test("a context is fetched only on request", async ({ page, publish, serve, save }) => {
  const context = (name: string) => JSON.stringify({ "@context": { "@vocab": EX, id: "@id", by: `${EX}${name}` } });
  const host = await serve({ "context.json": context("printedBy") });
  host.cors = true;
  const record = { "@context": `${host.url}context.json`, id: `${EX}a`, name: "Ferry", by: { name: "The workshop" } };
  const file = await save("print.json", JSON.stringify(record));
  await page.goto((await publish()).url);

  await page.getByLabel("Graph files", { exact: true }).setInputFiles(file);
  await page.getByLabel("Context file").setInputFiles(await save("own.json", context("madeBy")));
  await expect(page.getByRole("main")).toContainText("made by");
  expect(await clew("export", file)).toContain("/term/by>");
  expect(host.log).toEqual([]);

  await page.getByLabel("Graph files", { exact: true }).setInputFiles(file);
  await page.getByRole("button", { name: "Fetch it" }).click();
  await expect(page.getByRole("main")).toContainText("printed by");
  expect(await clew("export", file, "--fetch-contexts")).toContain(`<${EX}printedBy>`);
});

test("the panel names the graphs behind a fact", async ({ page, publish }) => {
  const quads = `@prefix : <${EX}> . :census { :thun :near :spiez . :bern :on :aare } :atlas { :thun :near :spiez, :sigriswil }`;
  const { url } = await publish(quads);
  const panel = page.getByRole("complementary", { name: "Entity" });
  await page.goto(`${url}#show=${EX}thun`);
  await expect(panel.getByRole("listitem").filter({ hasText: "spiez" })).toHaveText(/in atlas, census/);
  await expect(panel.getByRole("listitem").filter({ hasText: "sigriswil" })).toHaveText(/in atlas$/);
  await page.goto(`${url}#show=${EX}bern`);
  await expect(panel).toContainText("All this is stated in the graph census.");
});
