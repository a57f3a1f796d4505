/** Clew as it is handed out, used outside the checkout. These need `cargo xtask package`. */

import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "@playwright/test";
import type { Host } from "./support/host.js";
import { test as base, clew, expect, fromRoot, html, PEOPLE, visitApi } from "./support/index.js";
import { packaged, run } from "./support/programs.js";

const test = base.extend<{ folder: string }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  folder: async ({}, use) => {
    const folder = await mkdtemp(join(tmpdir(), "clew-"));
    await writeFile(join(folder, "people.ttl"), PEOPLE);
    await use(folder);
    await rm(folder, { recursive: true });
  },
});

async function findsPaths(page: Page, site: Host): Promise<void> {
  await page.goto(site.url);
  await expect(page.getByText("London").first()).toBeVisible();
  await visitApi(page, site);
  const paths = await page.evaluate(async () =>
    (await api.open("graph/")).paths({ entities: ["Ada Lovelace", "Alan Turing"] }),
  );
  expect(paths.pathCount).toBe(4);
}

test("the archive's binary publishes a site", async ({ page, serve, folder }) => {
  await run("tar", ["-xzf", packaged(".tar.gz"), "--strip-components=1"], folder);
  await run("./clew", ["site", "people.ttl", "-o", "public"], folder);
  await findsPaths(page, await serve(join(folder, "public")));
});

test("a binary installed from git publishes a site", async ({ page, serve, folder }) => {
  test.skip(!process.env.CLEW_TEST_INSTALL, "It builds everything again; set CLEW_TEST_INSTALL=1.");
  test.setTimeout(3_600_000);
  const install = ["cargo", "install", "--git", pathToFileURL(fromRoot("")).href, "clew", "--locked", "--root", "."];
  // `cargo xtask` hands down the workspace's empty CLEW_EMBED, which leaves the page out. A user's shell has none.
  await run("env", ["-u", "CLEW_EMBED", ...install], folder);
  await run("bin/clew", ["site", "people.ttl", "-o", "public"], folder);
  await findsPaths(page, await serve(join(folder, "public")));
});

test("the npm tarball is typed, and works in a Vite build", async ({ page, serve, folder }) => {
  const embed = '<clew-explorer src="data/graph/" view="paths" entities="Ada Lovelace, Alan Turing"></clew-explorer>';
  const main = `import { open } from "clew-explorer";
    const graph = await open(new File([${JSON.stringify(PEOPLE)}], "people.ttl"));
    const count: number = (await graph.paths({ entities: ["Ada Lovelace", "Alan Turing"] })).pathCount;
    document.title = count + " paths";
    // @ts-expect-error
    export const misspelt = () => graph.paths({ maxLenght: 2 });`;
  await writeFile(join(folder, "package.json"), '{ "type": "module" }');
  await writeFile(join(folder, "index.html"), html(`<script type="module" src="./main.ts"></script>${embed}`));
  await writeFile(join(folder, "main.ts"), main);
  await mkdir(join(folder, "public"));
  await clew("site", join(folder, "people.ttl"), "-o", join(folder, "public/data"));

  await run("npm", ["install", "--offline", packaged(".tgz")], folder);
  await run(
    fromRoot("node_modules/.bin/tsc"),
    "--noEmit --strict --target es2022 --module nodenext main.ts".split(" "),
    folder,
  );
  await run(fromRoot("node_modules/.bin/vite"), ["build", "--base", "./"], folder);
  await page.goto((await serve(join(folder, "dist"))).url);
  await expect(page).toHaveTitle("4 paths");
  await expect(page.getByText("was born in").filter({ visible: true }).first()).toBeVisible();
});
