/** The views feed each other. */

import { EX, expect, html, test } from "./support/index.js";
import { registry } from "./support/registry.js";

test("a bar scopes a ranking and a mining run, and a pattern opens as a chart", async ({ page, publish }) => {
  await page.goto(`${(await publish(registry(600))).url}#view=charts&step=out&step=${EX}job`);
  await page.getByRole("button", { name: /^Sailor: / }).click();
  const sailors = page.getByRole("region", { name: "Things whose job is Sailor" });
  const count = await sailors.getByRole("heading").locator(".number").innerText();

  await sailors.getByRole("button", { name: "Rank these" }).click();
  await expect(page.getByRole("region", { name: "Ranking" })).toContainText(`among ${count} nodes`);
  await page.goBack();

  await sailors.getByRole("button", { name: "Find patterns" }).click();
  await expect(page.getByRole("button", { name: "Remove Things whose job is Sailor" })).toBeVisible();
  await page.getByLabel("Search the sentences").fill("born in Harlingen");
  await page.getByLabel("Sort by").selectOption("support");
  const row = page.getByRole("rowgroup").getByRole("row").first();
  await expect(row).toContainText(`of ${count} People`);
  await row.click();
  const support = (
    await page.getByRole("region", { name: "The chosen pattern" }).getByRole("heading").first().innerText()
  ).split(" ")[0];

  await page.getByRole("button", { name: "Chart those that match" }).click();
  const members = page.getByRole("region", { name: "Members" });
  await expect(members).toContainText(`of ${support}, best connected first`);
  await page.reload();
  await expect(
    page.getByRole("heading", { name: /^People whose job is Sailor, and that are born in Harlingen/ }),
  ).toBeVisible();
  await expect(members).toContainText(`of ${support}, best connected first`);
});

test("an embed of any one view starts from its class, and offers no way out", async ({ page, publish, serve }) => {
  const site = await publish(registry(60));
  site.cors = true;
  const embed = (view: string) =>
    `<clew-explorer src="${site.url}graph/" view="${view}" class="Death"></clew-explorer>`;
  const answers = { charts: "Deaths 60", patterns: "Deaths", rankings: "among 60 nodes" };
  for (const [view, text] of Object.entries(answers)) {
    const host = await serve({
      "index.html": html(`<script type="module" src="${site.url}clew.js"></script>${embed(view)}`),
    });
    await page.goto(host.url);
    await expect(page.locator(".stage")).toContainText(text);
    await expect(page.locator(".stage")).not.toContainText("60 People");
    await expect(page.getByRole("button", { name: /Rank these|Chart those/ })).toHaveCount(0);
  }
});

test("a vocabulary's terms stand in for labels that the reader cannot read", async ({ page, publish }) => {
  const label = "<http://www.w3.org/2000/01/rdf-schema#label>";
  const site = await publish(
    `<${EX}a> a <${EX}CheeseTopping> . <${EX}CheeseTopping> ${label} "Cobertura de queijo"@pt .`,
  );
  await page.goto(site.url);
  await expect(page).toHaveTitle("graph · Clew");
  await page.getByLabel("Search the graph").fill("chee");
  await page.getByRole("option", { name: "Cheese Topping" }).click();
  await page.getByRole("combobox", { name: "Language of labels" }).selectOption("pt");
  await expect(page.getByRole("complementary").getByRole("heading").first()).toHaveText("Cobertura de queijo");
});
