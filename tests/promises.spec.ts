/** What a release offered is still there. A snapshot in tests/surface may only gain lines. */

import { cp, readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { clew, expect, fromRoot, test, visitApi } from "./support/index.js";
import { packaged, run } from "./support/programs.js";

test("commands and their flags", async () => {
  const commands = (await clew("--help")).match(/(?<=^Commands:\n)( {2}.*\n)+/m)?.[0].match(/(?<=^ {2})\w+/gm) ?? [];
  const lines = [];
  for (const command of commands.filter((name) => name !== "help")) {
    const help = await clew(command, "-h");
    const options = help.matchAll(/^ {2,6}(-\w, )?(--[\w-]+(?: <[^>]*>)*)|\[possible values: [^\]]*\]/gm);
    lines.push(help.match(/(?<=^Usage: ).*/m), ...Array.from(options, ([option]) => `  ${option.trim()}`));
  }
  expect(`${lines.join("\n")}\n`).toMatchSnapshot("commands.txt");
});

test("the TypeScript declarations, which also fix the fields of --json", async () => {
  const tarball = packaged(".tgz");
  const names = (await run("tar", ["-tzf", tarball])).split("\n");
  const isPublic = /types\/(clew|client\/(graph|error)|explorer\/element|generated\/\w+)\.d\.ts$/;
  let text = "";
  for (const name of names.filter((name) => isPublic.test(name)).sort())
    text += await run("tar", ["-xzOf", tarball, name]);
  const code = text.replace(/\/\*[\s\S]*?\*\/|^import .*|^export type \* from .*/gm, "");
  expect(code.replace(/\n\s*\n/g, "\n").trimStart()).toMatchSnapshot("declarations.txt");
});

test("the module's exports and the element's attributes", async ({ page, publish }) => {
  await visitApi(page, await publish());
  const names = await page.evaluate(() => [...Object.keys(api), ...api.ClewExplorer.observedAttributes]);
  expect(`${names.join("\n")}\n`).toMatchSnapshot("module.txt");
});

for (const version of await readdir(fromRoot("tests/samples"))) {
  const sample = (name: string) => fromRoot(`tests/samples/${version}/${name}`);
  const links: Record<string, string[]> = JSON.parse(await readFile(sample("links.json"), "utf8"));

  test(`links of version ${version} show their answers, from a site of that version`, async ({ page, publish }) => {
    const site = await publish({ path: sample("graph.ttl") });
    await cp(sample("site/graph"), join(site.folder, "graph"), { recursive: true });
    for (const [state, texts] of Object.entries(links)) {
      await page.goto(`${site.url}#${state}`);
      for (const text of texts) await expect(page.getByRole("main")).toContainText(text);
      await expect(page.getByRole("alert")).toHaveCount(0);
    }
    await page.goto(`${site.url}#v=99&view=paths`);
    await expect(page.getByText("from a later version of Clew")).toBeVisible();
  });
}
