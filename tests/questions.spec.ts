/** Everyday questions, each answered in at most five clicks from the Overview. */

import type { Locator, Page } from "@playwright/test";
import { AIRPORTS, GALLERY, TAXA } from "./support/graphs.js";
import { expect, test } from "./support/index.js";

const button = (within: Page | Locator, name: string | RegExp) => within.getByRole("button", { name }).first();
const classBox = (page: Page, name: RegExp) => button(page.getByRole("region", { name: "Map of the classes" }), name);
const newest = (page: Page) => page.locator(".pane.current");
const panel = (page: Page) => page.getByRole("complementary", { name: "Entity" });
const rows = (page: Page) => page.getByRole("tree").locator(".item");

async function click(...targets: Locator[]): Promise<void> {
  expect(targets.length).toBeLessThanOrEqual(5);
  for (const target of targets) await target.click();
}

test("which subjects did a painter paint most?", async ({ page, publish }) => {
  await page.goto((await publish(GALLERY)).url);
  await click(button(page, /^Painter 0/), button(panel(page), "Chart these"), button(newest(page), /^subject: 60/));
  await expect(newest(page).locator(".bar").first()).toHaveAccessibleName("sea: 48, 80%");
  await expect(newest(page)).toBeInViewport({ ratio: 1 });

  await newest(page).getByLabel("Order of the bars").selectOption("By name");
  await expect(newest(page).locator(".bar bdi")).toHaveText(["child", "plants", "river", "sea"]);
  await newest(page).getByLabel("Order of the bars").selectOption("Most distinctive first");
  await expect(newest(page).locator(".bar").first()).toHaveAccessibleDescription(/^sea.*80%.*against 40%/);
  await button(newest(page), "Open sea").click();
  await expect(panel(page).getByRole("heading").first()).toHaveText("sea");
});

test("how has women's share of acquisitions changed?", async ({ page, publish }) => {
  await page.goto((await publish(GALLERY)).url);
  const split = [newest(page).getByText("Split by"), button(newest(page), "gender of creator")];
  await click(classBox(page, /^Work 120/), button(newest(page), /^acquired: 120/), ...split);
  const columns = newest(page).locator(".histogram button");
  await expect(columns.first()).toHaveAccessibleName(/^1900 to .* Male 100%/);
  await expect(columns.last()).toHaveAccessibleName(/ 1960: .*Female 50%/);
  await expect(button(newest(page), "Shares")).toHaveAttribute("aria-pressed", "true");
  await page.reload();
  await expect(newest(page).getByRole("list", { name: "Parts" })).toHaveText(/Male.*Female/);
});

test("what lies under a subject?", async ({ page, publish }) => {
  await page.goto((await publish(GALLERY)).url);
  const twisty = rows(page).filter({ hasText: "nature" }).locator(".twisty");
  await click(page.getByRole("tab", { name: "Browse" }), button(page, "Tree"), twisty);
  await expect(rows(page)).toHaveText(["nature 4", "water 2", "plants", "people 1"]);
});

test("what are the largest groups of mammals?", async ({ page, publish }) => {
  await page.goto((await publish(TAXA)).url);
  await expect(page.getByRole("group", { name: "Top of the hierarchy" })).toContainText("Rodents");
  await page.getByRole("tab", { name: "Browse" }).click();
  await page.getByRole("combobox", { name: "Find in the tree" }).fill("mammals");
  await click(page.getByRole("option", { name: "Mammals" }));
  const groups = page.getByRole("treeitem", { selected: true }).locator(".item");
  await expect(groups).toHaveText(["Mammals 75", "Placentals 72", "Marsupials 1"]);
});

test("where do humans and cats part?", async ({ page, publish }) => {
  await page.goto((await publish(TAXA)).url);
  await page.getByLabel("Search the graph").fill("humans");
  await click(page.getByRole("option", { name: "Humans" }), button(panel(page), "Add to paths"));
  await page.getByRole("combobox", { name: /Add/ }).fill("cats");
  await click(page.getByRole("option", { name: "Cats" }));
  await page.getByRole("slider", { name: "Length" }).press("End");
  await expect(page.locator(".sentences li").first()).toContainText(/Primates.*Placentals.*Carnivores/);
});

test("where are the airports with three or more runways?", async ({ page, publish }) => {
  const site = await publish(AIRPORTS);
  await page.goto(site.url);
  await expect(classBox(page, /^Airport 40/)).toBeVisible();
  expect(site.log.filter(({ url }) => url.includes("world"))).toEqual([]);
  const inPane = [/^runways: 40/, /^3: 10/, "Include all above", /^Map$/].map((name) => button(newest(page), name));
  await click(classBox(page, /^Airport 40/), ...inPane);
  await expect(newest(page)).toContainText("20 things with coordinates");
  await expect(newest(page).locator(".land")).toHaveAttribute("d", /^m\d/);

  const picture = newest(page).getByRole("img", { name: /^Map/ });
  await picture.evaluate((map) => map.scrollIntoView({ block: "center" }));
  const map = await picture.boundingBox();
  if (!map) throw new Error("The map is not on show");
  await page.mouse.move(map.x + 12, map.y + 3);
  await page.mouse.down();
  await page.mouse.move(map.x + map.width / 2, map.y + map.height - 3);
  await page.mouse.up();
  await expect(page.getByRole("region", { name: "Members" }).getByRole("rowheader")).toHaveCount(10);
});
